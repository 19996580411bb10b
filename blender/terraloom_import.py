# SPDX-License-Identifier: MIT
"""Builds the terrain of a Terraloom kit, at true scale and in its colours.

A kit is read as JSON and images. Nothing in it is run, and no file outside it is opened.
"""

import json
import math
import os
import tempfile
import zipfile

import bpy
import numpy as np
from bpy_extras.io_utils import ImportHelper

bl_info = {
    "name": "Terraloom terrain",
    "description": "Opens a Terraloom kit, and builds its terrain at true scale",
    "author": "Terraloom",
    "version": (1, 0, 0),
    "blender": (3, 4, 0),
    "location": "File > Import > Terraloom",
    "category": "Import-Export",
}

KIT_SUFFIX = ".kit.json"
# The largest heightmap that Terraloom writes, as floats in three channels, with room to spare.
MOST_FILE_BYTES = 1 << 30
# Attribute and object names hold 63 bytes, and Blender may add ".001".
MOST_NAME_BYTES = 56


class KitError(Exception):
    """What is wrong with a kit, in words for the user."""


class KitFiles:
    """The files of a kit: beside its manifest, or in a zip, from which they are unpacked as they are needed."""

    def __init__(self, path):
        self.archive = self.scratch = None
        if not os.path.isfile(path):
            raise KitError("There is no such file.")
        if not zipfile.is_zipfile(path):
            self.folder, self.manifest = os.path.split(path)
            return
        self.archive = zipfile.ZipFile(path)
        manifests = [
            name for name in self.archive.namelist() if name.endswith(KIT_SUFFIX) and "__MACOSX/" not in name
        ]
        if len(manifests) != 1:
            self.archive.close()
            raise KitError(f"The zip holds {len(manifests)} files that end in {KIT_SUFFIX}, and a kit has one.")
        self.folder, _, self.manifest = manifests[0].rpartition("/")
        self.scratch = tempfile.TemporaryDirectory()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.archive:
            self.archive.close()
            self.scratch.cleanup()

    def path(self, name):
        if not isinstance(name, str) or os.path.basename(name.replace("\\", "/")) != name:
            raise KitError(f"The kit names a file outside its folder: {name!r}.")
        path = os.path.join(self.scratch.name if self.archive else self.folder, name)
        entry = f"{self.folder}/{name}".lstrip("/")
        if self.archive and entry in self.archive.NameToInfo:
            if self.archive.getinfo(entry).file_size > MOST_FILE_BYTES:
                raise KitError(f"{name} is too large to be part of a kit.")
            with open(path, "wb") as file:
                file.write(self.archive.read(entry))
        if not os.path.isfile(path):
            raise KitError(f"The kit's file {name} is missing.")
        return path

    def json(self, name):
        try:
            with open(self.path(name), encoding="utf-8-sig") as file:
                return json.load(file)
        except ValueError:
            return None

    def image(self, name, colour_space):
        image = bpy.data.images.load(self.path(name))
        image.colorspace_settings.name = colour_space
        return image


class Kit:
    """A checked manifest. Lengths are in metres."""

    def __init__(self, manifest):
        if not isinstance(manifest, dict) or manifest.get("format") != "terraloom-kit":
            raise KitError(f"This is not a Terraloom kit. Export one for Blender, and open its {KIT_SUFFIX} or its zip.")
        if manifest.get("version") != 1:
            raise KitError("The kit is from a later Terraloom. Install the add-on that came with it.")
        if manifest.get("preset") != "blender":
            raise KitError("The kit was made for another engine. Export it again, for Blender.")
        self.name = short(manifest["name"])
        self.tiles = int(manifest["tiles"])
        self.columns, self.rows = map(int, manifest["samples"])
        self.east, self.south = map(float, manifest["spacing"])
        self.low, self.high = map(float, manifest["levels"])
        self.sea = float(manifest["world"]["seaLevel"]) * float(manifest["world"]["height"])
        self.layers = list(manifest["layers"])
        self.masks = list(manifest["masks"])
        self.files = list(manifest["files"])
        self.points = manifest.get("points")
        self.width = self.tiles * (self.columns - 1) * self.east
        self.length = self.tiles * (self.rows - 1) * self.south
        if self.files[0]["heights"].endswith(".glb"):
            raise KitError("The kit's terrain is a mesh already. Open it with File > Import > glTF 2.0.")


def short(name):
    return str(name).replace("\0", "").encode("utf-8", "replace")[:MOST_NAME_BYTES].decode("utf-8", "ignore")


def read_grey(files, name, kit):
    """An image's first channel, with the north row first."""
    image = files.image(name, "Non-Color")
    try:
        if tuple(image.size) != (kit.columns, kit.rows):
            raise KitError(f"{name} is not an image of {kit.columns} x {kit.rows}, as the kit says it is.")
        pixels = np.empty(kit.columns * kit.rows * image.channels, np.float32)
        image.pixels.foreach_get(pixels)
        return pixels.reshape(kit.rows, kit.columns, -1)[::-1, :, 0].copy()
    finally:
        bpy.data.images.remove(image)


def kept_samples(count, step):
    """Every so many, and the last, so that the terrain keeps its size and tiles still meet."""
    return np.unique(np.append(np.arange(0, count, step), count - 1))


def grid_mesh(name, xs, ys, heights, us, vs):
    """Quads over a grid whose rows run from north to south."""
    rows, columns = heights.shape
    first = (np.arange(rows - 1)[:, None] * columns + np.arange(columns - 1)).ravel()
    corners = np.stack([first, first + columns, first + columns + 1, first + 1], axis=1).astype(np.int32).ravel()
    mesh = bpy.data.meshes.new(name)
    mesh.vertices.add(rows * columns)
    mesh.vertices.foreach_set("co", np.stack([*np.meshgrid(xs, ys), heights], axis=2).astype(np.float32).ravel())
    mesh.loops.add(len(corners))
    mesh.loops.foreach_set("vertex_index", corners)
    mesh.polygons.add(len(first))
    mesh.polygons.foreach_set("loop_start", np.arange(0, len(corners), 4, dtype=np.int32))
    # Later versions work it out from the starts.
    if not bpy.types.MeshPolygon.bl_rna.properties["loop_total"].is_readonly:
        mesh.polygons.foreach_set("loop_total", np.full(len(first), 4, np.int32))
    mesh.polygons.foreach_set("use_smooth", np.ones(len(first), bool))
    mesh.update(calc_edges=True)
    uvs = np.stack(np.meshgrid(us, vs), axis=2).astype(np.float32).reshape(-1, 2)
    mesh.uv_layers.new(name="UVMap").data.foreach_set("uv", uvs[corners].ravel())
    return mesh


def new_material(name, roughness):
    """With its shader, which is found by type since its name follows the user's language."""
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    shader = next(node for node in material.node_tree.nodes if node.type == "BSDF_PRINCIPLED")
    shader.inputs["Roughness"].default_value = roughness
    return material, shader


def ground_material(name, files, tile):
    material, shader = new_material(name, 0.9)
    # Blender 4 renamed it.
    shader.inputs["Specular" if "Specular" in shader.inputs else "Specular IOR Level"].default_value = 0.1
    nodes, links = material.node_tree.nodes, material.node_tree.links

    def texture(file, colour_space, y):
        node = nodes.new("ShaderNodeTexImage")
        node.image = files.image(file, colour_space)
        node.image.pack()
        node.extension = "EXTEND"
        node.location = (-600, y)
        return node

    # The map is east, north and up, which are the object's axes. So it holds at any resolution of the mesh.
    normal = nodes.new("ShaderNodeNormalMap")
    normal.space = "OBJECT"
    normal.location = (-250, -200)
    links.new(texture(tile["normals"], "Non-Color", -200).outputs["Color"], normal.inputs["Color"])
    links.new(normal.outputs["Normal"], shader.inputs["Normal"])
    colour = texture(tile["colour"], "sRGB", 250)
    links.new(colour.outputs["Color"], shader.inputs["Base Color"])
    # Solid shading shows the active texture.
    nodes.active = colour
    return material


def tile_mesh(files, kit, tile, step):
    """In the coordinates of the whole terrain, whose middle is at the origin."""
    x, y = int(tile["x"]), int(tile["y"])
    name = kit.name if kit.tiles == 1 else f"{kit.name} x{x} y{y}"
    levels = read_grey(files, tile["heights"], kit)
    columns, rows = kept_samples(kit.columns, step), kept_samples(kit.rows, step)
    kept = np.ix_(rows, columns)
    mesh = grid_mesh(
        name,
        (x * (kit.columns - 1) + columns) * kit.east - kit.width / 2,
        kit.length / 2 - (y * (kit.rows - 1) + rows) * kit.south,
        kit.low + (kit.high - kit.low) * levels[kept].astype(np.float64),
        # A sample lies in the middle of its pixel.
        (columns + 0.5) / kit.columns,
        1 - (rows + 0.5) / kit.rows,
    )
    # The prefix keeps a layer called "position" apart from Blender's own attribute.
    for prefix, labels, images in (("weight", kit.layers, tile["weights"]), ("mask", kit.masks, tile["masks"])):
        for label, image in zip(labels, images):
            values = read_grey(files, image, kit)[kept].ravel()
            mesh.attributes.new(short(f"{prefix} {label}"), "FLOAT", "POINT").data.foreach_set("value", values)
    mesh.materials.append(ground_material(name, files, tile))
    return mesh, kit.low + (kit.high - kit.low) * float(levels.min())


def sea_mesh(kit):
    xs, ys = np.array([-0.5, 0.5]) * kit.width, np.array([0.5, -0.5]) * kit.length
    mesh = grid_mesh("Sea", xs, ys, np.full((2, 2), kit.sea), [0, 1], [1, 0])
    material, shader = new_material("Sea", 0.15)
    material.diffuse_color = shader.inputs["Base Color"].default_value = (0.02, 0.13, 0.22, 1)
    mesh.materials.append(material)
    return mesh


def point_meshes(files, kit):
    """A mesh of loose vertices for each node and kind of point, to put instances on."""
    groups = {}
    for point in files.json(kit.points)["points"] if kit.points else []:
        name = point["node"] if point["kind"] == "point" else f"{point['node']} {point['kind']}"
        groups.setdefault(name, []).append([float(point[axis]) for axis in "xyz"])
    for name, places in groups.items():
        mesh = bpy.data.meshes.new(short(name))
        mesh.from_pydata(places, [], [])
        yield mesh


def build(context, files, most_vertices, with_sea):
    """Returns the kit, and how many samples lie from one vertex to the next."""
    kit = Kit(files.json(files.manifest))
    step = max(1, math.ceil(kit.tiles * (max(kit.columns, kit.rows) - 1) / (most_vertices - 1)))
    meshes, lowest = map(list, zip(*(tile_mesh(files, kit, tile, step) for tile in kit.files)))
    if with_sea and kit.sea > min(lowest):
        meshes.append(sea_mesh(kit))
    meshes.extend(point_meshes(files, kit))

    collection = bpy.data.collections.new(kit.name)
    context.scene.collection.children.link(collection)
    for selected in context.selected_objects:
        selected.select_set(False)
    objects = [bpy.data.objects.new(mesh.name, mesh) for mesh in meshes]
    for each in objects:
        each.scale = [1 / context.scene.unit_settings.scale_length] * 3
        collection.objects.link(each)
        each.select_set(True)
    context.view_layer.objects.active = objects[0]
    return kit, step


def extend_views(context, reach):
    """By default a view ends after 1000 m, which would cut the terrain off."""
    areas = [area for area in (context.screen.areas if context.screen else []) if area.type == "VIEW_3D"]
    for view in (area.spaces.active for area in areas):
        view.clip_end = max(view.clip_end, reach)
        # Depth has too few bits for a wider range.
        view.clip_start = max(view.clip_start, reach / 1e5)


def data_blocks():
    return {*bpy.data.meshes, *bpy.data.materials, *bpy.data.images}


class ImportTerraloom(bpy.types.Operator, ImportHelper):
    """Build the terrain of a Terraloom kit, at true scale and in its colours"""

    bl_idname = "import_scene.terraloom"
    bl_label = "Import Terraloom kit"
    bl_options = {"REGISTER", "UNDO"}

    filter_glob: bpy.props.StringProperty(default=f"*{KIT_SUFFIX};*.zip", options={"HIDDEN"})
    most_vertices: bpy.props.IntProperty(
        name="Vertices a side",
        description="A larger terrain skips samples. Its colours and normals keep their full detail",
        default=2049,
        min=2,
    )
    with_sea: bpy.props.BoolProperty(
        name="Sea", description="Add a plane at sea level, if any ground lies below it", default=True
    )

    def execute(self, context):
        before = data_blocks()
        try:
            with KitFiles(self.filepath) as files:
                kit, step = build(context, files, self.most_vertices, self.with_sea)
        except (KitError, OSError, RuntimeError, zipfile.BadZipFile) as error:
            problem = str(error)
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            problem = f"A value in the kit is missing or wrong ({error}). Export it again."
        else:
            extend_views(context, 10 * max(kit.width, kit.length) / context.scene.unit_settings.scale_length)
            skipped = f", with a vertex every {step} samples" if step > 1 else ""
            self.report({"INFO"}, f"Built {kit.width:g} x {kit.length:g} m of terrain{skipped}.")
            return {"FINISHED"}
        bpy.data.batch_remove(data_blocks() - before)
        self.report({"ERROR"}, f"{os.path.basename(self.filepath)}: {problem}")
        return {"CANCELLED"}


def menu_entry(self, _context):
    self.layout.operator(ImportTerraloom.bl_idname, text=f"Terraloom ({KIT_SUFFIX}, .zip)")


def register():
    bpy.utils.register_class(ImportTerraloom)
    bpy.types.TOPBAR_MT_file_import.append(menu_entry)


def unregister():
    bpy.types.TOPBAR_MT_file_import.remove(menu_entry)
    bpy.utils.unregister_class(ImportTerraloom)
