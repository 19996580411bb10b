// The backdrop of the 3D view: a dome that is blue above the horizon, and fades through haze into the dark below it.
import { SphereGeometry } from 'three';
import type { Arrays } from 'twgl.js';
import { readGradient } from '../../graph/forms/colours.ts';
import { gradientAt, pixelsOf } from '../../kernels/colour/rgb.ts';
import type { Graphics, Shaders } from './graphics.ts';

/** By the sine of the angle above the horizon, from -1 to 1. */
const SKY = readGradient(
  '0 #14171c, 0.2 #191e26, 0.33 #2c3746, 0.43 #586b82, 0.5 #a9b9cb, 0.56 #86a5cc, 1 #3f66a3',
);

const SHADERS: Shaders = {
  // It turns with the camera but does not move, and lies just inside the far plane.
  vertex: /* glsl */ `
    in vec3 position;
    in vec4 tint;
    out vec4 colour;
    void main() {
      colour = tint;
      gl_Position = projection * vec4(mat3(view) * position, 1.0);
      gl_Position.z = 0.99999 * gl_Position.w;
    }`,
  fragment: /* glsl */ `
    in vec4 colour;
    void main() { pixel = colour; }`,
};

function dome(): Arrays {
  const {
    attributes: { position },
    index,
  } = new SphereGeometry(1, 16, 96);
  const colours = Float32Array.from({ length: position.count }, (_, vertex) =>
    gradientAt(SKY, (position.getY(vertex) + 1) / 2),
  );
  return {
    position: position.array,
    tint: { numComponents: 4, data: new Uint8Array(pixelsOf(colours).buffer) },
    // Backwards, since it is seen from inside.
    indices: Uint16Array.from(index?.array ?? []).toReversed(),
  };
}

/** Draw it last, so that no pixel behind the land is shaded. */
export function drawSky(graphics: Graphics): void {
  graphics.draw(SHADERS, graphics.sharedGeometry('sky', SHADERS, dome));
}
