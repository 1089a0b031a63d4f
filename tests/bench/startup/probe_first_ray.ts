/** Prints the seconds from before the import to the first hit on a unit cube, read from a file. */
const [library, path] = Deno.args;

/** In a variable, a name is not looked up before the clock starts. */
const load = (name: string) => import(name);

async function withFieldbook(): Promise<number> {
  const { ctx, MLAB } = await load("fieldbook");
  ctx.addModule("WEMLoad", "Cube").field("filename").value = path;
  const bvh = MLAB.createMLBaseObject("WEMBoundingVolumeHierarchy", [
    ctx.field("Cube.outWEM").object(),
  ]);
  return bvh.rayIntersectClosest([3, 0, 0], [-1, 0, 0]).distance;
}

async function withThree(): Promise<number> {
  const { DoubleSide, Ray, Vector3 } = await load("three");
  const { STLLoader } = await load("three/addons/loaders/STLLoader.js");
  const { MeshBVH } = await load("three-mesh-bvh");
  const bvh = new MeshBVH(new STLLoader().parse(Deno.readFileSync(path).buffer));
  return bvh.raycastFirst(new Ray(new Vector3(3, 0, 0), new Vector3(-1, 0, 0)), DoubleSide)
    .distance;
}

const start = performance.now();
const distance = await (library === "three" ? withThree : withFieldbook)();
if (distance !== 2.5) throw new Error(`The ray went ${distance}, not 2.5`);
console.log(String((performance.now() - start) / 1000));
