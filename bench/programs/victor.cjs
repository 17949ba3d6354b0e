const Victor = require('victor');
const { range, size } = require('./inputs.cjs');

const boids = range(40).map((at) => ({
  position: new Victor(100 * Math.sin(at * 1.3), 100 * Math.cos(at * 0.7)),
  velocity: new Victor(Math.cos(at), Math.sin(at)),
  trail: [],
}));

function steering(boid) {
  const centre = new Victor(0.5, 0.5);
  const push = new Victor(0.5, 0.5);
  for (const other of boids) {
    if (other === boid) continue;
    const away = boid.position.clone().subtract(other.position);
    centre.add(other.position.clone().divideScalar(boids.length));
    if (away.lengthSq() < 900) push.add(away.normalize());
  }
  return centre.subtract(boid.position).multiplyScalar(0.01).add(push);
}

for (let round = 0; round < size; round++) {
  for (const boid of boids) {
    boid.velocity = boid.velocity.clone().add(steering(boid)).limit(4, 0.75);
    boid.position = boid.position.clone().add(boid.velocity);
    boid.trail[round % 16] = boid.position.toObject();
  }
}
console.log(boids[0].position.toString());
