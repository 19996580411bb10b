// A block of land: a flat grid with a skirt, which the shader lifts by a height texture and covers with the relief.
import { createTexture, type Arrays } from 'twgl.js';
import type { World } from '../../graph/document.ts';
import { WHOLE_WORLD } from '../../kernels/sampling/area.ts';
import type { Relief } from '../../pictures/relief.ts';
import type { Detail } from '../preview/store.ts';
import type { Graphics, Shaders } from './graphics.ts';

/**
 * A vertex is (x, y, part): part 0 is the surface, 1 the top of the skirt, and 2 its foot. Where there is a detail,
 * most of the grid is drawn together over its region, so that one mesh serves both and has no cracks.
 */
const VERTEX_SHADER = /* glsl */ `
  in vec3 position;
  uniform sampler2D heights, detailHeights;
  uniform vec3 region;
  uniform float verticalScale, sea, foot, haze, middle;
  out vec2 place;
  out float level, ground, part, air;

  float heightIn(sampler2D map, vec3 square, inout vec2 at) {
    float last = float(textureSize(map, 0).x) - 1.0;
    vec2 texel = floor((at - square.xy) / square.z * last + 0.5);
    at = square.xy + square.z * texel / last;
    return texelFetch(map, ivec2(texel), 0).r;
  }

  void main() {
    place = position.xy;
    part = position.z;
    #ifdef DETAIL
      float inner = 0.6 + 0.4 * region.z;
      vec2 first = region.xy * 0.4;
      vec2 inside = clamp(place - first, 0.0, inner);
      bool within = all(lessThan(abs(place - first - inside), vec2(1e-5)));
      place = (place - inside) / 0.4 + inside / inner * region.z;
      ground = within ? heightIn(detailHeights, region, place) : heightIn(heights, vec3(0.0, 0.0, 1.0), place);
    #else
      ground = heightIn(heights, vec3(0.0, 0.0, 1.0), place);
    #endif
    level = part > 1.5 ? foot : max(ground, sea);
    vec4 seen = view * vec4(place.x - 0.5, level * verticalScale - middle, place.y - 0.5, 1.0);
    // Haze is counted from the near side of the world, and lies in the valleys.
    float depth = max(0.0, length(seen.xyz) - max(0.0, length(eye) - 0.6));
    air = haze * depth * depth * (1.0 - 0.5 * clamp(level, 0.0, 1.0));
    gl_Position = projection * seen;
  }`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D colours, detailColours;
  uniform vec3 region;
  uniform float foot;
  in vec2 place;
  in float level, ground, part, air;

  vec3 colourIn(sampler2D map, vec2 at) {
    float side = float(textureSize(map, 0).x);
    return texture(map, (at * (side - 1.0) + 0.5) / side).rgb;
  }

  void main() {
    vec3 top = colourIn(colours, place);
    #ifdef DETAIL
      vec2 inside = (place - region.xy) / region.z;
      vec2 margin = min(inside, 1.0 - inside);
      top = mix(top, colourIn(detailColours, inside), smoothstep(0.0, 0.03, min(margin.x, margin.y)));
    #endif
    vec3 earth = mix(vec3(0.13, 0.12, 0.11), vec3(0.33, 0.28, 0.23), (level - foot) / (ground - foot));
    vec3 wall = level > ground ? top * 0.72 : earth;
    float facing = abs(place.x - 0.5) > abs(place.y - 0.5) ? 0.78 : 1.0;
    pixel = vec4(mix(part < 0.5 ? top : wall * facing, vec3(0.66, 0.73, 0.8), air / (1.0 + air)), 1.0);
  }`;

const PLAIN: Shaders = { vertex: VERTEX_SHADER, fragment: FRAGMENT_SHADER };
const DETAILED: Shaders = {
  vertex: `#define DETAIL\n${VERTEX_SHADER}`,
  fragment: `#define DETAIL\n${FRAGMENT_SHADER}`,
};

function texturesOf(
  gl: WebGL2RenderingContext,
  { heights, pixels, side }: Relief,
): [heights: WebGLTexture, colours: WebGLTexture] {
  const square = { width: side, height: side, wrap: gl.CLAMP_TO_EDGE };
  const colours = createTexture(gl, {
    ...square,
    src: new Uint8Array(pixels.buffer),
    min: gl.LINEAR_MIPMAP_LINEAR,
  });
  const anisotropy = gl.getExtension('EXT_texture_filter_anisotropic');
  if (anisotropy) gl.texParameterf(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, 4);
  return [
    createTexture(gl, { ...square, src: heights, internalFormat: gl.R32F, minMag: gl.NEAREST, auto: false }),
    colours,
  ];
}

function blockGeometry(segments: number): Arrays {
  const side = segments + 1;
  const positions = new Float32Array(3 * side * (side + 8));
  const indices = new Uint32Array(6 * segments * (segments + 4));
  let [vertices, corners] = [0, 0];
  const addRow = (part: number, at: (along: number) => [number, number], joined: boolean): void => {
    for (let index = 0; index < side; index++, vertices++) {
      [positions[3 * vertices], positions[3 * vertices + 1]] = at(index / segments);
      positions[3 * vertices + 2] = part;
      if (!joined || index === 0) continue;
      const above = vertices - side;
      indices[corners++] = above - 1;
      indices[corners++] = vertices - 1;
      indices[corners++] = above;
      indices[corners++] = above;
      indices[corners++] = vertices - 1;
      indices[corners++] = vertices;
    }
  };
  for (let row = 0; row < side; row++) addRow(0, (along) => [along, row / segments], row > 0);
  const edges: ((along: number) => [number, number])[] = [
    (t) => [t, 1],
    (t) => [1, 1 - t],
    (t) => [1 - t, 0],
    (t) => [0, t],
  ];
  for (const edge of edges) {
    addRow(1, edge, false);
    addRow(2, edge, true);
  }
  return { position: positions, indices };
}

export class TerrainMesh {
  /** The height that stands at the scene's origin, in world widths. */
  middle = 0;
  readonly #graphics: Graphics;
  readonly #haze: number;
  #textures: WebGLTexture[] = [];
  #detailTextures: WebGLTexture[] = [];
  #region = WHOLE_WORLD;
  #levels = {};

  constructor(graphics: Graphics, haze = 0) {
    this.#graphics = graphics;
    this.#haze = haze;
  }

  show(relief: Relief | undefined, world: World, water: boolean): void {
    this.release();
    if (!relief) return;
    this.#textures = texturesOf(this.#graphics.gl, relief);
    const verticalScale = world.height / world.size;
    const low = relief.fitted ? 0 : Math.min(relief.extent[0], 0);
    this.#levels = { verticalScale, sea: water ? world.seaLevel : -1e6, foot: low - 0.015 / verticalScale };
    this.middle = 0.25 * verticalScale;
  }

  showDetail(detail: Detail | undefined): void {
    const { gl } = this.#graphics;
    for (const texture of this.#detailTextures) gl.deleteTexture(texture);
    this.#detailTextures = detail ? texturesOf(gl, detail.relief) : [];
    this.#region = detail?.region ?? WHOLE_WORLD;
  }

  draw(segments: number): void {
    if (this.#textures.length === 0) return;
    const [[heights, colours], [detailHeights, detailColours], { x, y, size }] = [
      this.#textures,
      this.#detailTextures,
      this.#region,
    ];
    const block = this.#graphics.sharedGeometry(`block ${segments}`, PLAIN, () => blockGeometry(segments));
    const uniforms = {
      heights,
      colours,
      detailHeights,
      detailColours,
      region: [x, y, size],
      haze: this.#haze,
      middle: this.middle,
    };
    this.#graphics.draw(detailHeights ? DETAILED : PLAIN, block, { ...uniforms, ...this.#levels });
  }

  release(): void {
    this.showDetail(undefined);
    for (const texture of this.#textures) this.#graphics.gl.deleteTexture(texture);
    this.#textures = [];
  }
}
