import assert from "node:assert/strict";
import {
  createContext,
  SoCube,
  SoExaminerViewer,
  SoGroup,
  SoMaterial,
  SoNode,
  SoPath,
  SoSelection,
  SoSeparator,
  SoShape,
  SoSphere,
  SoTransform,
  SoVertexAttribute1f,
  SoVertexProperty,
  SoWEMRenderer,
} from "fieldbook";
import { onAnyChange } from "../../../modules/network/change_signal.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { captureLog } from "../../support/log.ts";
import { make, separator } from "../support.ts";

const childrenOf = (group: SoGroup) =>
  Array.from({ length: group.getNumChildren() }, (_, i) => group.getChild(i).getName()).join(" ");

function named(name: string) {
  const node = new SoCube();
  node.setName(name);
  return node;
}

Deno.test("type ids follow the class hierarchy", () => {
  const node = new SoSelection();
  assert.equal(node.getTypeId(), SoSelection.getClassTypeId());
  assert.equal(node.getTypeId().getName(), "SoSelection");
  assert([SoSeparator, SoGroup, SoNode].every((Class) => node.isOfType(Class.getClassTypeId())));
  assert(!node.isOfType(SoShape.getClassTypeId()));
  assert(!new SoGroup().isOfType(SoSeparator.getClassTypeId()));
  assert.throws(() => node.isOfType(SoGroup as never), /getClassTypeId/);
});

Deno.test("a group's children can be inserted, replaced, found and removed", () => {
  const [a, b, c, d] = ["a", "b", "c", "d"].map(named), group = separator(a, c);
  group.insertChild(b, 1);
  group.replaceChild(a, d);
  assert.equal(childrenOf(group), "d b c");
  assert.deepEqual([group.findChild(c), group.findChild(a)], [2, -1]);
  group.removeChild(1);
  assert.equal(childrenOf(group), "d c");
  assert.throws(() => group.removeChild(a), /no such child/);
  assert.throws(() => group.getChild(2), /valid are 0 to 1/);
  assert.throws(() => group.addChild({} as SoNode), /must be a node/);
  group.removeAllChildren();
  assert.equal(group.getNumChildren(), 0);
});

Deno.test("added and connected children share one order", () => {
  const ctx = createContext(), module = ctx.addModule("SoGroup"), group: SoGroup = module.object();
  const connect = (name: string) =>
    module.field("children").connectFrom(ctx.addModule("SoCube", name).field("self"));
  connect("A");
  group.addChild(named("b"));
  connect("C");
  connect("A");
  assert.equal(childrenOf(group), "A b C");
  group.removeChild(0);
  assert.equal(module.field("children").connectedField()?.fullName(), "C.self");
  connect("A");
  ctx.module("C")!.remove();
  assert.equal(childrenOf(group), "b A");
  assert.equal(module.field("self").object(), group);
});

Deno.test("a cycle is refused however it would be closed, and changes nothing", () => {
  const ctx = createContext(), [a, b] = ["A", "B"].map((name) => ctx.addModule("SoGroup", name));
  a.object().addChild(separator(b.object()));
  assert.throws(() => a.object().addChild(a.object()), /cycle/);
  assert.throws(() => b.object().addChild(a.object()), /cycle/);
  assert.throws(() => b.field("children").connectFrom(a.field("self")), /cycle/);
  assert.equal(b.object().getNumChildren(), 0);
});

Deno.test("scenes that are too deep or that multiply without end are refused by name", () => {
  let deep: SoNode = new SoCube();
  for (let level = 0; level < 501; level++) deep = separator(deep);
  assert.throws(() => flatten(deep), /nested more than 500 deep/);
  const renderer = make(SoWEMRenderer, { inWEM: null });
  assert.deepEqual(flatten(renderer).notes, ["SoWEMRenderer: inWEM is not connected"]);
  let doubling: SoNode = new SoGroup();
  for (let level = 0; level < 40; level++) doubling = make(SoGroup, {}, doubling, doubling);
  assert.throws(() => flatten(doubling), /more than \d+ nodes/);
});

Deno.test("a path names one use of a shared node, and follows it when siblings change", () => {
  const cube = new SoCube(), inner = separator(cube, cube), root = separator(inner);
  const [first, second] = [0, 1].map((index) => {
    const path = new SoPath(root);
    path.append(inner);
    path.append(index);
    return path;
  });
  assert(!first.equals(second) && second.equals(second.copy()));
  inner.insertChild(new SoSphere(), 0);
  assert.deepEqual([first.getIndex(2), second.getIndex(2)], [1, 2]);
  assert(
    second.getHead() === root && second.getTail() === cube && second.getNodeFromTail(1) === inner,
  );
  assert(second.containsPath(second.copy(1)) && !second.containsPath(first.copy(1)));
  const joined = second.copy(0, 2);
  joined.append(second.copy(1));
  assert(joined.equals(second));
  assert.throws(() => new SoPath(root).append(cube), /no such child/);
  second.truncate(1);
  assert.equal(second.getLength(), 1);
});

Deno.test("set and get use Inventor's text, and a fault sets nothing", () => {
  const node = new SoTransform(), twin = new SoTransform();
  assert(node.hasDefaultValues() && node.get() === "");
  assert(node.set("translation 1 -2 .5\n scaleFactor 2 2 2"));
  assert.equal(node.get(), "translation 1 -2 0.5\nscaleFactor 2 2 2\n");
  assert(!node.fieldsAreEqual(twin) && twin.set(node.get()) && node.fieldsAreEqual(twin));
  const log = captureLog(() => assert(!node.set("center 1 1 1 rotaton 0 0 1 1")));
  assert.match(log[0], /Did you mean "rotation"/);
  assert(node.fieldsAreEqual(twin));
  node.setToDefaults();
  assert(node.hasDefaultValues());

  const attribute = make(SoVertexAttribute1f, { name: 'a "b" \\', values: [1, 2] });
  const read = new SoVertexAttribute1f();
  assert(read.set(attribute.get()) && read.fieldsAreEqual(attribute));
});

Deno.test("list fields take rows, flat numbers and text, and name what is wrong", () => {
  const node = make(SoVertexProperty, {
    vertex: [[1, 2, 3], [4, 5, 6]],
    orderedRGBA: "[0xff0000ff, 7]",
  });
  assert.equal(node.field("vertex").stringValue(), "[ 1 2 3, 4 5 6 ]");
  assert.deepEqual([...node.field("orderedRGBA").value], [0xff0000ff, 7]);
  assert.throws(() => node.field("vertex").value = [1, 2], /multiple of 3/);
  assert.throws(() => node.field("vertex").value = [[1, 2, NaN]], /\[0\] must be 3 finite/);
  assert.throws(() => node.field("orderedRGBA").value = [1, -1], /Item 1 must be a 32-bit/);
});

Deno.test("copy keeps values and sharing, and connections only when asked", () => {
  const cube = make(SoCube, { width: 7 }), sphere = new SoSphere(), material = new SoMaterial();
  sphere.field("radius").connectFrom(cube.field("width"));
  material.setOverride(true);
  const root = separator(cube, cube, sphere, material), copy = root.copy();
  assert(copy.getChild(0) !== cube && copy.getChild(0) === copy.getChild(1));
  assert(copy.getChild(3).isOverride());
  const connected = sphere.copy(true);
  cube.field("width").value = 9;
  assert.deepEqual([copy.getChild(2), connected].map((node) => node.field("radius").value), [7, 9]);
  assert.throws(() => cube.copyFieldValues(sphere), /cannot copy/);
});

Deno.test("names, fields, user data, references and notification", () => {
  const [first, second] = [named("twin"), named("twin")], found: SoNode[] = [];
  assert.equal(SoNode.getByName("twin"), second);
  assert.equal(SoNode.getByName("twin", found), 2);
  second.setName("other");
  assert(SoNode.getByName("twin") === first && SoNode.getByName("nobody") === null);
  assert.deepEqual(first.getFields().map((field) => first.getFieldName(field)), [
    "width",
    "height",
    "depth",
  ]);
  assert(first.getField("radius") === null && first.getFieldName(second.field("width")) === null);
  first.setUserData(found);
  first.ref();
  first.ref();
  first.unrefNoDelete();
  assert(first.getUserData() === found && first.getRefCount() === 1);

  const group = new SoGroup();
  let signals = 0;
  const stop = onAnyChange(() => signals++);
  group.addChild(first);
  assert(group.enableNotify(false) && !group.isNotifyEnabled());
  group.addChild(second);
  let heard = 0;
  first.field("width").addListener(() => heard++);
  first.enableNotify(false);
  first.field("width").value = 7;
  assert.deepEqual([signals, heard], [1, 1]);
  first.enableNotify(true);
  first.field("width").value = 8;
  stop();
  assert.equal(signals, 2);

  const fields = [first.field("width")];
  assert.deepEqual([second.getFields(fields), fields.length], [3, 4]);
});

Deno.test("set reads comments, commas and lists of one number", () => {
  const material = new SoMaterial();
  assert(material.set("diffuseColor 1, 0, 0 # shininess 1\n transparency [ 0.5 ], shininess 0"));
  assert.equal(material.get(), "diffuseColor 1 0 0\nshininess 0\ntransparency 0.5\n");
  const attribute = new SoVertexAttribute1f();
  assert(attribute.set('name "a #1, b" values [ 1, # one\n 2 ]'));
  assert.equal(attribute.get(), 'name "a #1, b"\nvalues [ 1, 2 ]\n');
});

Deno.test("the copy of a viewer has its camera, wherever that has moved since it was turned", () => {
  const viewer = new SoExaminerViewer();
  viewer.field("applyCameraOrientation").value = "CAMERA_AXIAL";
  viewer.field("position").value = [1, 2, 3];
  assert.deepEqual(viewer.copy().field("position").value, [1, 2, 3]);
});
