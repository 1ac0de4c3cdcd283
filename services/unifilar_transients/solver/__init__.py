"""The nodal solver, in kV, kA, ohms and seconds. It knows nothing of studies.

`assembly` lays a circuit out as flat tables of `records`, `steady_state` may give them a past,
`simulation` runs the compiled `kernel` over them, and `readings` takes the results out.
"""
