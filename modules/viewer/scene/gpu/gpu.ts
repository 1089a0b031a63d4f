/// <reference lib="dom" />
/** The one WebGL context that all views share, with the programs and targets that live in it. */
// @ts-types="@types/three"
import {
  BufferGeometry,
  Camera,
  CustomBlending,
  DepthTexture,
  DoubleSide,
  FloatType,
  GLSL3,
  LinearFilter,
  Mesh,
  NearestFilter,
  NoBlending,
  OneFactor,
  OneMinusDstAlphaFactor,
  RawShaderMaterial,
  UnsignedByteType,
  WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import type { Size } from "../lens.ts";

export interface ShaderSource {
  vertex: string;
  fragment: string;
}

/** Each draw with one shader must name the same uniforms. */
export type Uniforms = Record<string, unknown>;

export interface Draw {
  shader: ShaderSource;
  uniforms: Uniforms;
  /** Indexed geometry, or a number of vertices. */
  vertices: BufferGeometry | number;
  /** Blends beneath what the target holds, with no depth test. */
  under?: boolean;
}

/** A shader that runs `fragment` once for each pixel of the target. */
export function screenShader(fragment: string): ShaderSource {
  const vertex = `void main() {
    gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1);
  }`;
  return { vertex, fragment };
}

export class Gpu {
  readonly canvas: HTMLCanvasElement = document.createElement("canvas");
  readonly renderer: WebGLRenderer;
  readonly #materials = new Map<ShaderSource, RawShaderMaterial>();
  readonly #targets = new Map<string, WebGLRenderTarget>();
  readonly #unindexed = new BufferGeometry();
  readonly #mesh = new Mesh();
  readonly #camera = new Camera();

  constructor() {
    const context = this.canvas.getContext("webgl2", { antialias: false, depth: false });
    if (!context) throw new Error("this browser offers no WebGL 2");
    this.renderer = new WebGLRenderer({ canvas: this.canvas, context });
    this.renderer.autoClear = this.renderer.sortObjects = this.#mesh.frustumCulled = false;
    this.renderer.setClearColor(0, 0);
    this.renderer.debug.onShaderError = (gl, program, ...shaders): void => {
      const logs = shaders.map((shader) => gl.getShaderInfoLog(shader)).join("");
      throw new Error(`a shader did not compile: ${logs || gl.getProgramInfoLog(program)}`);
    };
  }

  get lost(): boolean {
    return this.renderer.getContext().isContextLost();
  }

  /** The target called `name`, at this size. It holds whatever was drawn into it last. */
  target(name: string, size: Size, holds: "color" | "depth" | "floats"): WebGLRenderTarget {
    let target = this.#targets.get(name);
    if (!target) {
      const filter = holds === "floats" ? NearestFilter : LinearFilter;
      target = new WebGLRenderTarget(...size, {
        type: holds === "floats" ? FloatType : UnsignedByteType,
        minFilter: filter,
        magFilter: filter,
        depthBuffer: holds !== "color",
        depthTexture: holds === "color" ? null : new DepthTexture(...size, FloatType),
      });
      this.#targets.set(name, target);
    }
    target.setSize(...size);
    return target;
  }

  /** Sends further draws to `target`, or to the canvas. */
  use(target: WebGLRenderTarget | null, { clear = true } = {}): void {
    this.renderer.setRenderTarget(target);
    // The last draw may have turned depth writes off, and clearing obeys that.
    this.renderer.state.buffers.depth.setMask(true);
    if (clear) this.renderer.clear();
  }

  draw({ shader, uniforms, vertices, under = false }: Draw): void {
    const material = this.#material(shader);
    for (const name in uniforms) {
      (material.uniforms[name] ??= { value: null }).value = uniforms[name];
    }
    material.blending = under ? CustomBlending : NoBlending;
    material.depthTest = !under;
    if (typeof vertices === "number") this.#unindexed.setDrawRange(0, vertices);
    this.#mesh.geometry = typeof vertices === "number" ? this.#unindexed : vertices;
    this.#mesh.material = material;
    this.renderer.render(this.#mesh, this.#camera);
  }

  /** Gives back all memory, and lets go of the last scene's data. Compiled programs stay. */
  rest(): void {
    for (const target of this.#targets.values()) target.dispose();
    this.#targets.clear();
    for (const material of this.#materials.values()) {
      for (const uniform of Object.values(material.uniforms)) uniform.value = null;
    }
    this.#mesh.geometry = this.#unindexed;
    this.renderer.setSize(1, 1, false);
  }

  #material(shader: ShaderSource): RawShaderMaterial {
    let material = this.#materials.get(shader);
    if (!material) {
      material = new RawShaderMaterial({
        glslVersion: GLSL3,
        vertexShader: shader.vertex,
        fragmentShader: shader.fragment,
        side: DoubleSide,
        blendSrc: OneMinusDstAlphaFactor,
        blendDst: OneFactor,
      });
      this.#materials.set(shader, material);
    }
    return material;
  }
}

let shared: Gpu | undefined;

/** The shared context. A lost one is replaced, which is quicker and surer than waiting for it. */
export function sharedGpu(): Gpu {
  if (shared?.lost) {
    shared.renderer.dispose();
    shared = undefined;
  }
  return shared ??= new Gpu();
}

export function restSharedGpu(): void {
  shared?.rest();
}
