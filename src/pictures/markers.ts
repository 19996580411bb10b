// Draws markers over a finished picture.
import { mixColours } from '../kernels/colour/rgb.ts';
import { nearSegment } from '../kernels/geometry/lines.ts';
import type { Marker } from '../kernels/geometry/marker.ts';
import { lerp, smoothstep } from '../kernels/math/scalar.ts';
import { areaOf, positionsOf, type Region } from '../kernels/sampling/area.ts';

const PLAYERS = [0xe5484d, 0x3e8bff, 0xb658f5, 0xff8a1f, 0x19d3c5, 0xff7ac6, 0x1c1c1c, 0xffffff];
const OTHER = 0xffd84a;

/** A player's marker is a large disc in that player's colour, and any other a small diamond. */
export function drawMarkers(pixels: Uint8ClampedArray, markers: readonly Marker[], region: Region): void {
  const side = Math.sqrt(pixels.length / 4);
  const at = positionsOf(areaOf(side, region));
  const pixel = region.size / (side - 1);
  for (const { x, y, player } of markers) {
    const radius = Math.max(player ? 0.02 : 0.012, (player ? 5 : 3.6) * pixel);
    const fill = player ? PLAYERS[(player - 1) % PLAYERS.length] : OTHER;
    nearSegment(at, [x, y], [x, y], radius + pixel, (index, round) => {
      const distance = player
        ? round
        : Math.abs(at.xs[index % side] - x) + Math.abs(at.ys[Math.floor(index / side)] - y);
      const colour = mixColours(
        player && player < PLAYERS.length ? 0xffffff : 0x1c1c1c,
        fill,
        smoothstep(0.5, -0.5, (distance - 0.75 * radius) / pixel),
      );
      for (let channel = 0; channel < 3; channel++)
        pixels[4 * index + channel] = lerp(
          pixels[4 * index + channel],
          (colour >> (16 - 8 * channel)) & 255,
          smoothstep(0.5, -0.5, (distance - radius) / pixel),
        );
    });
  }
}
