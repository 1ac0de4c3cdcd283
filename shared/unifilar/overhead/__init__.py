"""An overhead line's input (`unifilar.schema.overhead`) as figures.

- `atmosphere`: air density and humidity, and the strength that they leave to an insulator.
- `hardware`: the insulator string and the arrester's ratings behind a choice.
- `surge`: mean heights and surge impedances. It alone imports numpy.

The first two also give the assumptions and warnings that go with their figures. Pass a section's
notes through `unifilar.notebook.merged`, so that many lines share one.
"""
