// The backdrop of the 3D view: a dome that is blue above the horizon, and fades through haze into the dark below it.
import { BackSide, BufferAttribute, Mesh, ShaderMaterial, SphereGeometry } from 'three';
import { readGradient } from '../../graph/forms/colours.ts';
import { gradientAt, pixelsOf } from '../../kernels/colour.ts';

/** By the sine of the angle above the horizon, from -1 to 1. */
const SKY = readGradient(
  '0 #14171c, 0.2 #191e26, 0.33 #2c3746, 0.43 #586b82, 0.5 #a9b9cb, 0.56 #86a5cc, 1 #3f66a3',
);

export function makeSky(): Mesh {
  const dome = new SphereGeometry(1, 16, 96);
  const { position } = dome.attributes;
  const colours = Float32Array.from({ length: position.count }, (_, vertex) =>
    gradientAt(SKY, (position.getY(vertex) + 1) / 2),
  );
  dome.setAttribute('tint', new BufferAttribute(new Uint8Array(pixelsOf(colours).buffer), 4, true));
  const material = new ShaderMaterial({
    side: BackSide,
    depthWrite: false,
    // It turns with the camera but does not move, and lies just inside the far plane.
    vertexShader: /* glsl */ `
      attribute vec4 tint;
      varying vec4 colour;
      void main() {
        colour = tint;
        gl_Position = projectionMatrix * vec4(mat3(viewMatrix) * position, 1.0);
        gl_Position.z = 0.99999 * gl_Position.w;
      }`,
    fragmentShader: /* glsl */ `
      varying vec4 colour;
      void main() { gl_FragColor = colour; }`,
  });
  // Last, so that no pixel behind the land is shaded.
  return Object.assign(new Mesh(dome, material), { frustumCulled: false, renderOrder: 1 });
}
