// Flies over an endless terrain. Each chunk is one call of `render` with a region, and neighbours share their edges.
// Noise, landforms and Erosion detail go on beyond the world's square; simulations and other world nodes do not.
import { parseGraph, render } from 'terraloom';
import text from 'terraloom/graphs/endless.json?raw';
import * as THREE from 'three';

const graph = parseGraph(text);
/** A chunk's side, in world widths and in metres; its samples a side; and how many chunks are kept on each side. */
const CHUNK = 0.25;
const METRES = CHUNK * graph.world.size;
const SAMPLES = 129;
const REACH = 4;

const sky = new THREE.Color('#b9cbe0');
const scene = Object.assign(new THREE.Scene(), {
  background: sky,
  fog: new THREE.Fog(sky, METRES, REACH * METRES),
});
const sun = new THREE.DirectionalLight('#fff2dc', 2.4);
sun.position.set(-2, 1.4, 1);
scene.add(sun, new THREE.HemisphereLight(sky, '#333', 1));
const camera = new THREE.PerspectiveCamera(55, innerWidth / innerHeight, 10, 2 * REACH * METRES);
camera.position.y = 1.1 * graph.world.height;
camera.rotation.set(-0.3, 0, 0, 'YXZ');
const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setSize(innerWidth, innerHeight);
document.body.append(renderer.domElement);

async function loadChunk(x, y, signal) {
  const options = { region: { x: x * CHUNK, y: y * CHUNK, size: CHUNK }, threads: 1, signal };
  const { data } = await render(graph, { ...options, size: SAMPLES });
  const { pixels, width } = await render(graph, { ...options, size: 257, output: 'colour' });
  const geometry = new THREE.PlaneGeometry(METRES, METRES, SAMPLES - 1, SAMPLES - 1).rotateX(-Math.PI / 2);
  for (const [index, height] of data.entries())
    geometry.attributes.position.setY(index, Math.max(height, graph.world.seaLevel) * graph.world.height);
  const map = Object.assign(new THREE.DataTexture(pixels, width, width), {
    colorSpace: THREE.SRGBColorSpace,
    magFilter: THREE.LinearFilter,
    flipY: true,
    needsUpdate: true,
  });
  const mesh = new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ map, flatShading: true }));
  mesh.position.set((x + 0.5) * METRES, 0, (y + 0.5) * METRES);
  scene.add(mesh);
  signal.addEventListener('abort', () => {
    scene.remove(mesh);
    for (const resource of [geometry, map, mesh.material]) resource.dispose();
  });
}

/** By "x,y". Aborting one stops its loading, or takes it out of the scene. */
const chunks = new Map();

function stream() {
  const [east, south] = [camera.position.x, camera.position.z].map((metres) => Math.floor(metres / METRES));
  const near = [];
  for (let y = south - REACH; y <= south + REACH; y++)
    for (let x = east - REACH; x <= east + REACH; x++) near.push([x, y]);
  const wanted = new Set(near.map(String));
  for (const [key, controller] of chunks) if (!wanted.has(key) && chunks.delete(key)) controller.abort();
  for (const [x, y] of near.toSorted(
    (a, b) => Math.hypot(a[0] - east, a[1] - south) - Math.hypot(b[0] - east, b[1] - south),
  )) {
    if (chunks.has(`${x},${y}`)) continue;
    const controller = new AbortController();
    chunks.set(`${x},${y}`, controller);
    loadChunk(x, y, controller.signal).catch((error) => controller.signal.aborted || console.error(error));
  }
  document.querySelector('#status').textContent = `${scene.children.length - 2} chunks`;
}

let [turning, before] = [0, 0];
addEventListener('keydown', ({ key }) => (turning = { ArrowLeft: 1, ArrowRight: -1 }[key] ?? 0));
addEventListener('keyup', () => (turning = 0));
renderer.setAnimationLoop((time) => {
  const seconds = Math.min(0.1, (time - before) / 1000);
  before = time;
  camera.rotation.y += turning * seconds;
  camera.position.add(new THREE.Vector3(0, 0, -400 * seconds).applyAxisAngle(camera.up, camera.rotation.y));
  stream();
  renderer.render(scene, camera);
});
