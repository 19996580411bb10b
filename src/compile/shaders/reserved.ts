// Names that some shading language keeps for itself. One list serves them all, since engines translate between them.
import { wordSet } from '../dialects/shared.ts';

const KEYWORDS = `
  abstract active alias alignas alignof as asm async attribute auto await become break case cast catch cbuffer centroid
  char class coherent common compile concept const consteval constexpr constinit continue continuing crate debugger
  decltype default defined delete demote diagnostic discard do else enable enum explicit export extends extern external
  fallthrough false filter final finally flat fn for friend from fxgroup get global globallycoherent goto groupshared highp if
  impl implements import in indices inline inout input instance instanceof interface invariant layout let line lineadj
  linear long loop lowp macro main match mediump meta module move mut mutable namespace new nil noexcept noinline
  nointerpolation noperspective null nullptr of operator out output override package packed packoffset partition pass patch
  payload pixelfragment point precise precision premerge primitives priv private protected pub public readonly ref
  regardless register require requires resource restrict return sample sampler self set shared short signed sizeof smooth
  snorm stateblock static std string struct subroutine super superp switch target tbuffer technique technique10
  technique11 template this throw trait triangle triangleadj true try type typedef typeid typename typeof uniform union
  unless unorm unsafe unsigned unsized use using var varying vertexfragment vertices virtual void volatile wgsl where
  while with writeonly yield array atomic buffer matrix ptr vector f16 f32 i32 u32 vertex fragment light
  shader_type render_mode group_uniforms source_color column_major row_major texture_2d texture_3d texture_cube`;

/** Godot lets no local name hide one of these. */
const FUNCTIONS = `
  abs acos acosh all any asfloat asin asinh asint asuint atan atan2 atanh bitCount bitcast ceil clamp clip cos cosh cross
  degrees determinant distance dot exp exp2 faceforward findLSB findMSB floatBitsToInt floatBitsToUint floor fma frac
  fract frexp fwidth greaterThan greaterThanEqual equal notEqual lessThan lessThanEqual intBitsToFloat inverse inversesqrt
  isinf isnan ldexp length lerp log log2 matrixCompMult max min mix mod modf mul normalize not outerProduct pow radians
  reflect refract round roundEven saturate select sign sin sinh smoothstep sqrt step tan tanh texelFetch texture
  textureGather textureGrad textureLod textureProj textureSize transpose trunc uintBitsToFloat`;

const WORDS = wordSet(KEYWORDS + FUNCTIONS);
const TYPES =
  /^((bool|u?int|dword|half|float|double|fixed|real|min1[026](float|u?int)|[biudfh]?vec|d?mat)([1-4](x[1-4])?[fhiu]?)?|[iu]?(sampler|image|texture)([123]D|Cube|Buffer)\w*|(hint|filter|repeat)_[a-z_]+)$/;

export function isShaderWord(name: string): boolean {
  return WORDS.has(name) || TYPES.test(name);
}
