const { Body, Box, Plane, Sphere, Vec3, World } = require('cannon-es');
const { range, size } = require('./inputs.cjs');

const world = new World({ gravity: new Vec3(0, -9.82, 0) });
const ground = new Body({ type: Body.STATIC, shape: new Plane() });
ground.quaternion.setFromEuler(-Math.PI / 2, 0, 0);
world.addBody(ground);
const dropPoint = (at) => new Vec3(1.5 * Math.sin(at * 2.1), 1 + at / 3, 1.5 * Math.cos(at * 1.3));
const bodies = range(16).map((at) => {
  const shape = at % 3 ? new Sphere(0.5) : new Box(new Vec3(0.5, 0.4, 0.3));
  return new Body({ mass: 1 + (at % 4), shape, position: dropPoint(at) });
});
for (const body of bodies) world.addBody(body);

for (let round = 0; round < size; round++) {
  for (const body of bodies) body.applyForce(body.position.negate().scale(body.mass));
  if (round % 20 === 0) bodies[(round / 20) % bodies.length].applyImpulse(new Vec3(0, 6, 0));
  world.step(1 / 60);
}
console.log(bodies[0].position.toString());
