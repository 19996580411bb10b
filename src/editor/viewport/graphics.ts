// Drawing with WebGL 2. three.js gives the camera and its controls; its renderer would be a quarter of the first load.
import { Matrix4, type PerspectiveCamera } from 'three';
import {
  createBufferInfoFromArrays,
  createProgramInfo,
  createVertexArrayInfo,
  drawBufferInfo,
  setUniforms,
  type Arrays,
  type ProgramInfo,
  type VertexArrayInfo,
} from 'twgl.js';

/** GLSL ES 3.0, without its first lines. Vertex shaders have `view`, `projection` and `eye`, and fragment shaders give `pixel`. */
export interface Shaders {
  vertex: string;
  fragment: string;
}

/** Vertices on the graphics card. */
export interface Geometry {
  vertices: VertexArrayInfo;
  release(): void;
}

/** One location each in every shader, so that a geometry serves any of them. */
const ATTRIBUTES = { position: 0, tint: 1 };

export function pixelSize({ clientWidth, clientHeight }: HTMLCanvasElement): [width: number, height: number] {
  const density = Math.min(devicePixelRatio, 2);
  return [Math.round(clientWidth * density), Math.round(clientHeight * density)];
}

export class Graphics {
  readonly gl: WebGL2RenderingContext;
  readonly #programs = new Map<Shaders, ProgramInfo>();
  readonly #shared = new Map<string, Geometry>();
  #camera = {};

  /** Throws where there is no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, alpha: boolean) {
    const gl = canvas.getContext('webgl2', { antialias: true, alpha });
    if (!gl) throw new Error('There is no WebGL 2.');
    this.gl = gl;
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.CULL_FACE);
  }

  /** Clears the picture, at this size. */
  begin(camera: PerspectiveCamera, width: number, height: number): void {
    const { gl } = this;
    if (gl.canvas.width !== width || gl.canvas.height !== height) Object.assign(gl.canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    camera.updateMatrixWorld();
    this.#camera = {
      view: new Matrix4().copy(camera.matrixWorld).invert().elements,
      projection: camera.projectionMatrix.elements,
      eye: camera.position.toArray(),
    };
  }

  geometry(shaders: Shaders, arrays: Arrays): Geometry {
    const { gl } = this;
    const buffers = createBufferInfoFromArrays(gl, arrays);
    const vertices = createVertexArrayInfo(gl, this.#program(shaders), buffers);
    const release = (): void => {
      gl.deleteVertexArray(vertices.vertexArrayObject ?? null);
      for (const buffer of [
        buffers.indices,
        ...Object.values(buffers.attribs ?? {}).map((each) => each.buffer),
      ])
        gl.deleteBuffer(buffer ?? null);
    };
    return { vertices, release };
  }

  /** Made once, and kept for as long as the context. */
  sharedGeometry(name: string, shaders: Shaders, make: () => Arrays): Geometry {
    const geometry = this.#shared.get(name) ?? this.geometry(shaders, make());
    this.#shared.set(name, geometry);
    return geometry;
  }

  draw(shaders: Shaders, { vertices }: Geometry, uniforms: object = {}): void {
    const { gl } = this;
    const program = this.#program(shaders);
    gl.useProgram(program.program);
    setUniforms(program, { ...this.#camera, ...uniforms });
    gl.bindVertexArray(vertices.vertexArrayObject ?? null);
    drawBufferInfo(gl, vertices);
    gl.bindVertexArray(null);
  }

  release(): void {
    this.gl.getExtension('WEBGL_lose_context')?.loseContext();
  }

  #program(shaders: Shaders): ProgramInfo {
    const start = '#version 300 es\nprecision highp float;\nprecision highp sampler2D;\n';
    const sources = [
      `${start}uniform mat4 view, projection;\nuniform vec3 eye;\n${shaders.vertex}`,
      `${start}out vec4 pixel;\n${shaders.fragment}`,
    ];
    const program =
      this.#programs.get(shaders) ?? createProgramInfo(this.gl, sources, { attribLocations: ATTRIBUTES });
    this.#programs.set(shaders, program);
    return program;
  }
}
