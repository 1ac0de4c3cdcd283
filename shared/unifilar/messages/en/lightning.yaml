checks:
  nfpa780_risk:
    title: "Need for protection (NFPA 780)"
    message: "Structure {subject} expects {value} direct flashes a year and tolerates {limit}, so it needs lightning protection, and has none."
    remedy: "Install a lightning protection system, and describe it with `protection_level` or `air_termination`; or add `iec62305` for the full assessment."
    optional:
      message: "Structure {subject} expects {value} direct flashes a year and tolerates {limit}, so lightning protection is optional."
    protected:
      message: "Structure {subject} expects {value} direct flashes a year and tolerates {limit}, so it needs lightning protection, and has it."
    superseded:
      remedy: "Follow the IEC 62305-2 assessment of this structure, which governs over the simplified one."
  iec62305_risk:
    title: "Risk of loss of life, R1"
    message: "The risk R1 of structure {subject} is {value} a year, against a tolerable {limit}."
    remedy: "Install a class {lps} lightning protection system, with level {spd} surge protective devices {spds}. R1 then falls to {left} a year."
    spd_only:
      remedy: "Install level {spd} surge protective devices {spds}; no external protection system is needed. R1 then falls to {left} a year."
    beyond_levels:
      remedy: "Even a class I system with level I surge protective devices leaves {left} a year. The largest part is then {component} ({cause}): {measures}."
  roof_coverage:
    title: "Coverage of the roof"
    message: "A sphere of {radius_m} m touches the roof of {subject}: {roof_pct} % of its area and {edge_pct} % of its edges are covered, and {corners} of its 4 corners are exposed."
    remedy: "Raise the masts or add more at the exposed points; or fit a conductor along the edges with a roof mesh no wider than {mesh_m} m."
    covered:
      message: "A sphere of {radius_m} m touches no point of the roof of {subject}, its edges and corners included."
    rim:
      remedy: "Only edges or corners are exposed: fit a conductor along the edges, add rods at the exposed points, or raise the masts."
    inside:
      remedy: "Only the inside of the roof is exposed: raise the masts, add more at the exposed points, or fit a roof mesh no wider than {mesh_m} m."
  early_streamer:
    title: "Early-streamer terminals"
    message: "NFPA 780 and IEC 62305 give early-streamer terminals no credit, so on {subject} these count as plain rods: {masts}."
    remedy: "Design the coverage for plain rods; the radius of NF C 17-102 is shown for information only."
  down_conductor_count:
    title: "Number of down conductors"
    message: "The number of down conductors on {subject} is {value}; its perimeter of {perimeter_m} m needs at least {limit}."
    remedy: "Install {limit} down conductors, spaced evenly around the perimeter."
  down_conductor_section:
    title: "Section of the down conductors"
    message: "The down conductors of {subject} are {value} mm² of {material}, against a minimum of {limit} mm²."
    remedy: "Use down conductors of at least {limit} mm²."
spds:
  bonding: "where the lines enter"
  coordinated: "where the lines enter and as a coordinated system indoors"
components:
  ra: "shock, from a flash to the structure"
  rb: "fire, from a flash to the structure"
  rc: "failed systems, from a flash to the structure"
  rm: "failed systems, from a flash near the structure"
  ru: "shock, from a flash to a line"
  rv: "fire, from a flash to a line"
  rw: "failed systems, from a flash to a line"
  rz: "failed systems, from a flash near a line"
measures:
  ra: "insulate the down conductors, fit barriers, or lay a floor of higher resistivity"
  rb: "add fire protection, lower the fire load, or use a continuous metal frame as the down conductors"
  rc: "fit coordinated surge protective devices better than level I"
  rm: "screen the structure or the zone, route the wiring without loops, or fit surge protective devices better than level I"
  ru: "shield and bond the lines, insulate where they enter, or fit surge protective devices better than level I"
  rv: "add fire protection, shield and bond the lines, or fit surge protective devices better than level I"
  rw: "shield and bond the lines, or fit coordinated surge protective devices better than level I"
  rz: "shield and bond the lines, or fit coordinated surge protective devices better than level I"
materials:
  copper: "copper"
  aluminium: "aluminium"
  steel: "steel"
  stainless_steel: "stainless steel"
nfpa_assumed: "No assessment was asked for {ids}, so the simplified one of NFPA 780 is made."
design_level: "With no `protection_level`, the air terminals and down conductors of {ids} are held to class {level}, which the risk assessment requires."
no_design_level: "No class of protection is given or found for {ids}, so the air terminals and down conductors are held to NFPA 780."
perfect_earth: "The induced voltage at {ids} is that of an endless line over perfect earth; poor soil raises it."
explosion_fire_protection: "Fire protection earns no reduction in {ids}, where there is a risk of explosion (rp = 1; unconfirmed)."
unfed_system: "With no lines, {ids} is taken to hold one internal system, with unrouted wiring and a withstand voltage of {withstand_kv} kV."
unshielded_wiring: "Against flashes to the structure, the protection of {ids} counts only if the indoor wiring is shielded too (unconfirmed)."
section_unconfirmed: "The least section of the down conductors of {ids}, {section_mm2} mm², is unconfirmed."
resistivities_unconfirmed: "The equivalent sections for {ids} are information only, and the resistivities of aluminium, steel and silicon bronze behind them are unconfirmed."
low_protrusion: "The protrusion of {ids} is no higher than the roof, and changes nothing. `protrusion_height_m` is measured from the ground."
no_lines: "No lines enter {ids}, so R1 leaves out flashes to power and telecom lines, which are often its largest part."
explosive: "There is a risk of explosion in {ids}. The rules for explosive atmospheres may demand a lightning protection system whatever R1 is."
direct_stroke: "At {ids}, a stroke of that current within {capture_m} m would hit the line itself, so the induced voltage understates the stress."
side_flashes: "The walls of {ids} are not tested, and above {height_m} m (unconfirmed) flashes to the side count."
protrusion_untested: "The protrusion of {ids} is left out of the roof's coverage, and needs an air terminal of its own."
low_mast: "The tip of {ids} is no higher than the roof, and covers none of it. `tip_height_m` is measured from the ground."
wide_mesh: "The roof mesh of {ids} is wider than {mesh_m} m, and earns no coverage."
large_sphere: "The sphere given for {ids} is larger than the {radius_m} m of class {level}, so its coverage does not show that class."
