const { mat4, quat, vec3 } = require('gl-matrix');
const { range, size } = require('./inputs.cjs');

const bones = range(30).map((at) => ({ offset: vec3.fromValues(0.1 * at, 1, 0.5), axis: [Math.sin(at), 1, 0.25] }));
const skin = range(8).map((at) => [Math.cos(at), 0.5, Math.sin(at)]);
let total = 0;
for (let round = 0; round < size; round++) {
  let parent = mat4.lookAt(mat4.create(), [5.5, 2, round % 7], [0, 0, 0], [0, 1, 0]);
  for (const { offset, axis } of bones) {
    const turn = quat.setAxisAngle(quat.create(), vec3.normalize(vec3.create(), axis), round / 100);
    parent = mat4.multiply(mat4.create(), parent, mat4.fromRotationTranslation(mat4.create(), turn, offset));
    for (const vertex of skin) total += vec3.length(vec3.transformMat4([0.5, 0.5, 0.5], vertex, parent));
  }
}
console.log(total);
