"""Runs inside Blender for check-engines.js: carries out each case of a JSON file, and writes down what it built."""

import json
import sys

import bpy
import numpy as np

add_on, cases_path = sys.argv[sys.argv.index("--") + 1 :]


def floats(collection, name, width):
    values = np.empty(len(collection) * width, np.float32)
    collection.foreach_get(name, values)
    return values.reshape(-1, width)


def follow_settings(path, typed):
    """As a user would: every printed setting is entered, and all else keeps Blender's default."""
    bpy.ops.mesh.primitive_grid_add(
        x_subdivisions=int(typed.pop("X subdivisions")),
        y_subdivisions=int(typed.pop("Y subdivisions")),
        size=float(typed.pop("Plane size")),
        location=(0, 0, float(typed.pop("Location Z"))),
    )
    grid = bpy.context.object
    grid.scale.y = float(typed.pop("Scale Y", 1))
    displace = grid.modifiers.new("Displace", "DISPLACE")
    displace.texture_coords = typed.pop("Coordinates").upper()
    displace.mid_level = float(typed.pop("Midlevel"))
    displace.strength = float(typed.pop("Strength"))
    texture = displace.texture = bpy.data.textures.new("Heights", "IMAGE")
    texture.image = bpy.data.images.load(path)
    texture.image.colorspace_settings.name = typed.pop("Color space")
    texture.extension = typed.pop("Extension").upper()
    texture.use_interpolation = typed.pop("Interpolation") != "off"
    if "Clamp" in typed:
        texture.use_clamp = typed.pop("Clamp") != "off"
    assert not typed, f"Settings that were not entered: {typed}"


def texels(mesh, socket):
    """At each vertex, the pixel of the image that is wired to one of the shader's inputs."""
    nodes = mesh.materials[0].node_tree.nodes
    node = next(each for each in nodes if each.type == "BSDF_PRINCIPLED").inputs[socket].links[0].from_node
    image = (node if node.type == "TEX_IMAGE" else node.inputs["Color"].links[0].from_node).image
    width, height = image.size
    pixels = np.array(image.pixels[:]).reshape(height, width, -1)
    owners = np.empty(len(mesh.loops), np.int32)
    mesh.loops.foreach_get("vertex_index", owners)
    uvs = np.zeros((len(mesh.vertices), 2))
    uvs[owners] = floats(mesh.uv_layers[0].data, "uv", 2)
    return pixels[(uvs[:, 1] * height).astype(int), (uvs[:, 0] * width).astype(int), :3].tolist()


def describe(built, path, with_maps):
    mesh = built.evaluated_get(bpy.context.evaluated_depsgraph_get()).to_mesh()
    matrix = np.array(built.matrix_world)
    (floats(mesh.vertices, "co", 3) @ matrix[:3, :3].T + matrix[:3, 3]).tofile(path)
    found = {"name": built.name, "vertices": path, "faces": len(mesh.polygons)}
    found["facesUp"] = bool((floats(mesh.polygons, "normal", 3)[:, 2] > 0).all())
    if with_maps and mesh.polygons and built.name != "Sea":
        own = built.data
        found["invalid"] = own.validate()
        found["colours"], found["normals"] = texels(own, "Base Color"), texels(own, "Normal")
        found["attributes"] = {
            each.name: floats(each.data, "value", 1).ravel().tolist()
            for each in own.attributes
            if each.data_type == "FLOAT"
        }
    return found


def carry_out(case, index):
    bpy.data.batch_remove([*bpy.data.objects, *bpy.data.meshes, *bpy.data.materials, *bpy.data.images])
    try:
        if "settings" in case:
            follow_settings(case["path"], case["settings"])
        else:
            bpy.ops.import_scene.terraloom(filepath=case["path"], **case.get("options", {}))
    except RuntimeError as error:
        return {"error": str(error), "left": len(bpy.data.objects) + len(bpy.data.meshes) + len(bpy.data.images)}
    objects = enumerate(bpy.context.scene.objects)
    return {
        "objects": [describe(each, f"{cases_path}.{index}.{at}", "settings" not in case) for at, each in objects],
        "packed": all(image.packed_file for image in bpy.data.images),
    }


bpy.ops.preferences.addon_install(filepath=add_on)
bpy.ops.preferences.addon_enable(module="terraloom_import")
with open(cases_path, encoding="utf-8") as file:
    results = [carry_out(case, index) for index, case in enumerate(json.load(file))]
bpy.ops.preferences.addon_disable(module="terraloom_import")
with open(f"{cases_path}.results", "w", encoding="utf-8") as file:
    json.dump(results, file)
