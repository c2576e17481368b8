"""The whole calculation of a panel, in the order that it is printed."""

from functools import partial

from design.aac.advice import advise
from design.aac.checks.anchorage import TITLES as ANCHORAGE_TITLES
from design.aac.checks.anchorage import check_anchorage
from design.aac.checks.bearing import check_bearings
from design.aac.checks.bending import check_bending, check_minimum_steel
from design.aac.checks.deflection import check_deflections
from design.aac.checks.no_section import fail_without_a_section
from design.aac.checks.shear import check_shear
from design.aac.checks.spacing import check_spacing
from design.aac.drawings.anchorage import anchorage_chart
from design.aac.drawings.forces import moments, shear_forces
from design.aac.drawings.openings import openings_in_plan
from design.aac.drawings.section import section
from design.aac.drawings.sketch import sketch
from design.aac.forces import Forces
from design.aac.geometry import Shape, write_shape
from design.aac.inputs import Panel
from design.aac.layers import Layer, has_a_section, write_layers
from design.aac.load_advice import advise_on_loads
from design.aac.materials import Materials, write_materials
from design.aac.reactions import write_reactions
from design.language import _
from design.sheet.sheet import Sheet


def calculate_panel(sheet: Sheet, panel: Panel) -> None:
    sheet.per = _("panel")
    shape = write_shape(sheet, panel)
    materials = write_materials(sheet, panel)
    forces = Forces(sheet, panel, shape, materials)
    sheet.later(partial(_draw_the_forces, panel, forces))

    layers = write_layers(sheet, shape, panel)
    sheet.figure("section", _("Section"), partial(section, panel))
    if panel.openings:
        sheet.figure("openings", _("The openings in plan"), partial(openings_in_plan, panel, layers[0]))
    if all(map(has_a_section, layers)):
        _check_the_cage(sheet, panel, shape, materials, forces, layers)
    else:
        fail_without_a_section(sheet, panel, shape, layers)
    write_reactions(sheet, shape, forces.working)
    advise_on_loads(sheet, panel, forces.loads)
    advise(sheet, panel, shape)


def _draw_the_forces(panel: Panel, forces: Forces, sheet: Sheet) -> None:
    sheet.figure("sketch", _("The panel, with its characteristic loads"), partial(sketch, panel, forces.loads))
    sheet.figure("moment", _("Design moments"), partial(moments, forces))
    sheet.figure("shear", _("Design shear forces"), partial(shear_forces, forces))


def _check_the_cage(
    sheet: Sheet, panel: Panel, shape: Shape, materials: Materials, forces: Forces, layers: tuple[Layer, Layer]
) -> None:
    check_bearings(sheet, shape, panel, *layers)
    check_bending(sheet, shape, materials, layers, forces)
    check_minimum_steel(sheet, shape, materials, layers)
    check_shear(sheet, shape, materials, layers, forces)
    check_spacing(sheet, shape, layers)
    for layer in layers:
        # A figure that held the sheet would make a cycle, and sheets would pile up until a slow full collection.
        if profiles := check_anchorage(sheet, panel, shape, materials, layer, forces):
            title = _("{check}: force held against force to anchor", check=ANCHORAGE_TITLES[layer.name])
            sheet.figure(f"anchorage-{layer.name}", title, partial(anchorage_chart, sheet.tables, profiles))
    check_deflections(sheet, shape, materials, forces.movements, *layers)
