const { Box3, Quaternion, Ray, Vector3 } = require('three');
const { range, size } = require('./inputs.cjs');

const UP = new Vector3(0, 1, 0);
const pointAt = (at) => new Vector3(Math.sin(at * 0.9), Math.cos(at * 1.7), Math.sin(at * 0.3)).multiplyScalar(5);
const faces = range(300).map((at) => ({ a: pointAt(at), b: pointAt(at + 7), c: pointAt(at + 14) }));
const particles = range(300).map((at) => ({ position: pointAt(at), velocity: pointAt(at + 1).normalize() }));

function litArea(light) {
  let area = 0;
  for (const { a, b, c } of faces) {
    const normal = new Vector3().crossVectors(b.clone().sub(a), c.clone().sub(a));
    area += Math.max(0, normal.dot(light)) / 2;
  }
  return area;
}

function move(target) {
  for (const { position, velocity } of particles) {
    velocity.add(target.clone().sub(position).multiplyScalar(0.001));
    position.add(velocity.clone().multiplyScalar(0.016));
  }
}

function hitsOf(ray) {
  const hits = [];
  for (const { a, b, c } of faces.slice(0, 60)) {
    const point = ray.intersectTriangle(a, b, c, false, new Vector3());
    if (point) hits.push({ point, distance: point.distanceTo(ray.origin) });
  }
  return hits;
}

let total = 0;
for (let round = 0; round < size; round++) {
  const light = new Vector3(1, 0.5, 0).applyQuaternion(new Quaternion().setFromAxisAngle(UP, round / 50)).normalize();
  move(light);
  const hits = hitsOf(new Ray(light.clone().multiplyScalar(-10), light));
  total +=
    litArea(light) +
    new Box3()
      .setFromPoints(hits.map(({ point }) => point))
      .getSize(new Vector3())
      .length();
}
console.log(total);
