"""How a script is read: what is allowed, refused and reported. None of these reach the engine."""

import sys
from math import sqrt

import pytest

from tests.services.imports.programs.importing import by_id, imported, refusal, reported
from tests.support import calculate

HEAD = """New Circuit.c basekv=13.8 bus1=head z1=[0.1 1] z0=[0.2 2]
New Line.trunk head m r1=0.3 x1=0.4 r0=0.7 x0=1.2 c1=0 length=2 units=km
"""
"""Two lines, so that what a test adds is on line 3."""
UNIT = "New Transformer.t buses=[m n] kvs=[13.8 .48] kvas=[500 500] xhl=5"
REGULATOR = "New Transformer.r buses=[m n] kvs=[13.8 13.8] kvas=[9000 9000] xhl=0.01\n"
CONTROL = "New RegControl.r transformer=r winding=2 vreg=122 band=2 ptratio=66.4"
WIRE = "New Wiredata.w rdc=0.3 runits=km diam=1.5 radunits=cm\n"


@pytest.mark.parametrize(
    "line",
    [
        "DOScmd touch {marker}",
        "dos touch {marker}",
        "cd {folder}",
        "AlignFile {secret}",
        "Var @x={secret}",
        "touch {marker}",
    ],
)
def test_a_command_outside_the_allow_list_is_refused_with_its_line(line, tmp_path):
    marker = tmp_path / "marker"
    fault = refusal(HEAD + line.format(marker=marker, folder=tmp_path, secret=tmp_path / "x"))

    assert (fault["code"], "line 3" in fault["message"]) == ("opendss.refused", True)
    assert list(tmp_path.iterdir()) == []


@pytest.fixture(scope="module")
def audited():
    """A list put in it gets every file opened, process started and library loaded."""
    logs = []
    watched = ("open", "os.system", "os.exec", "subprocess.", "ctypes.dlopen", "os.chdir")
    sys.addaudithook(
        lambda event, args: logs and event.startswith(watched) and logs[0].append(f"{event} {args}")
    )
    return logs


@pytest.fixture
def outside(tmp_path, monkeypatch, audited):
    """A folder of files beside the working one, of which an import must touch none."""
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    for folder in (tmp_path, tmp_path / "work"):
        (folder / "private.dss").write_text("New Load.leaked bus1=m kw=1")
    audited.append([])
    yield tmp_path
    events = audited.pop()
    assert [e for e in events if "private" in e or not e.startswith("open")] == []
    assert sorted(path.name for path in tmp_path.rglob("*.*")) == ["private.dss"] * 2


@pytest.mark.parametrize("command", ["Redirect", "Compile", "BusCoords", "LatLongCoords"])
@pytest.mark.parametrize(
    "path",
    ["{folder}/private.dss", "../private.dss", r"..\private.dss", "a/../../private", r"C:\private"],
)
def test_a_path_out_of_the_upload_is_refused(command, path, outside):
    text = f'{HEAD}{command} "{path.format(folder=outside)}"'

    for upload in (text, {"main.dss": text}):
        assert refusal(upload)["code"] == "opendss.outside"


def test_a_file_in_the_working_folder_is_not_in_the_upload(outside):
    assert refusal(HEAD + "Redirect private.dss")["code"] == "opendss.no_file"
    assert reported(imported(HEAD + "BusCoords private.dss"), "opendss.no_coordinates")


def test_data_files_user_models_and_output_are_never_touched(outside):
    private = outside / "private.dss"
    study = imported(
        f"""{HEAD}New Loadshape.s npts=1 mult=(file={private}) csvfile="{private}"
        New Generator.g bus1=m kw=10 model=6 usermodel="{private}"
        Set datapath="{outside}" editor="{private}"
        Solve
        Export voltages "{outside}/private.csv"
        Save circuit dir="{outside}"
        FileEdit "{private}"
        """
    )

    assert reported(study, "opendss.commands") == ["solve", "export", "save", "fileedit"]
    assert reported(study, "opendss.passive") == ["loadshape.s"]
    assert reported(study, "opendss.options") == ["datapath", "editor"]
    assert reported(study, "programs.not_modelled") == ["generator.g"]
    read_as_number = refusal(f"{HEAD}New Capacitor.c bus1=m kvar=(file={private})")
    assert read_as_number["code"] == "programs.bad_value"


def test_files_that_read_each_other_without_end_are_refused():
    assert refusal({"a.dss": HEAD + "Redirect a.dss"})["code"] == "opendss.nested"
    deep = {f"{n}.dss": f"Redirect {n + 1}.dss" for n in range(40)}
    assert refusal({**deep, "a.dss": HEAD + "Redirect 0.dss"})["code"] == "opendss.nested"
    wide = {f"{n}.dss": f"Redirect {n + 1}.dss\n" * 10 for n in range(12)}
    fault = refusal({**wide, "12.dss": "!", "a.dss": HEAD + "Redirect 0.dss"})
    assert fault["code"] == "opendss.read_too_often"


def test_files_are_found_from_their_reader_whatever_the_case():
    study = imported(
        {
            "Run.dss": "Compile (Model\\MASTER.dss)\nBusCoords xy.csv\nSolve loadmult=2",
            "model/master.dss": "Clear\nRedirect source\nRedirect ../common/loads.txt",
            "model/source.dss": HEAD,
            "model/XY.csv": "HEAD, -79, -2.9\nm, -79, -2.918\nnot a point",
            "common/Loads.txt": "New Load.ñ bus1=m kv=13.8 kw=10 kvar=1".encode("utf-16"),
        }
    )

    assert by_id(study, "loads")["ñ"]["power_kw"] == 20
    assert by_id(study, "buses")["m"]["position"] == [-79, -2.918]


def test_the_caller_names_one_of_several_models():
    files = {"a/master.dss": HEAD, "b/master.dss": HEAD.replace(".c ", ".b "), "codes.dss": "!"}

    fault = refusal(files)
    assert fault["code"] == "programs.several_models"
    assert fault["message"].endswith("`a/master.dss`, `b/master.dss`.")
    assert imported(files, main="B\\Master.DSS")["name"] == "b"
    assert refusal(files, main="master.dss")["code"] == "programs.several_models"
    assert refusal(files, main="other.dss")["code"] == "programs.no_main"
    assert refusal(files, main="codes.dss")["code"] == "opendss.no_circuit"


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("New Load.x bus1=m kw=1,5", "programs.bad_value"),
        ("New Load.x bus1=m kw=nan", "programs.bad_value"),
        ("New Load.x bus1=m kw=(1 0 /)", "programs.bad_value"),
        ("New Load.x bus1=m kw=1 pf=95", "programs.bad_value"),
        ("New Load.x bus1=m.a", "programs.bad_value"),
        ("New Load.x bus1=m conn=star", "programs.bad_value"),
        ("New Load.x bus1=m model=8 zipv=[1 0]", "programs.bad_value"),
        ("New Load.x bus1=m kv=0", "programs.bad_value"),
        ("New Load.x bus1=m enabled=maybe", "programs.bad_value"),
        ("New Load.x kw=1", "programs.missing"),
        ("New Load.x bus1=m phases=1.5", "opendss.out_of_range"),
        ("New Load.x bus1=m watts=3", "opendss.no_property"),
        ("New Load.x bus1=m kw=", "opendss.no_value"),
        ("New Load.x bus1=m kw==1", "opendss.stray_equals"),
        ("New Line.x m n rmatrix=[1 | 2", "opendss.unclosed"),
        ("New Line.x m n rmatrix=[1 | 2 3] xmatrix=[1]", "opendss.matrix_shape"),
        ("New Line.x m n nowhere", "opendss.undefined"),
        ("New Line.x m n r1=1 x1=1 units=furlong", "programs.bad_value"),
        ("New Line.x m n r1=-1 x1=1", "input.bounds.ge"),
        ("New Kettle.x", "opendss.no_class"),
        ("New Circuit.d", "opendss.second_circuit"),
        ("Set colour=red", "opendss.no_option"),
        ("Set frequency=400", "programs.bad_value"),
        ("Set cktmodel=positive", "opendss.no_source"),
        ("BatchEdit Load.(a+)+ kw=1", "opendss.pattern"),
        ("Vsource.source.z1=[1]", "programs.bad_value"),
        ("New Vsource.v bus1=m basekv=13.8 mvasc3=100 mvasc1=200", "opendss.ground_level"),
        (UNIT.replace("13.8", "13800"), "input.bounds.le"),
        (UNIT + " phases=1 kvs=[8 8] maxtap=1 wdg=2 maxtap=0.9", "opendss.tap_range"),
    ],
)
def test_a_faulty_line_is_named(line, code):
    fault = refusal({"feeder.dss": HEAD + line})

    assert fault["code"] == code
    assert fault["message"].startswith("`feeder.dss`, line 3: ")


def test_faults_of_a_whole_script():
    assert refusal("~ kw=1\n" + HEAD)["code"] == "opendss.nothing_active"
    assert refusal(HEAD + "Vsource.source.phases=1")["code"] == "opendss.no_source"
    spacing = "New LineSpacing.s nconds=2 nphases=1 x=[0 1] h=[9 8]\n"
    text = f"{HEAD}{WIRE}{spacing}New Line.x m n spacing=s wires=[w] units=m"
    assert refusal(text)["code"] == "opendss.wire_count"


def test_comments_arithmetic_and_continuations():
    study = imported(
        f"""{HEAD}/* New Load.hidden bus1=m
        DOScmd never */
        new object="LOAD.x" bus1 = M, kv=(13.8 2 sqr 4 / *) // kw=1
        more kw=(2 3 ^ 1 2 swap - +) ! kw=2
        kvar={{30 sin}}
        """
    )

    assert study["network"]["loads"] == [
        {"id": "x", "bus": "m", "power_kw": 9, "reactive_kvar": 0.5}
    ]


def test_length_and_impedance_are_each_converted_by_their_own_unit():
    code = "New Linecode.k nphases=1 rmatrix=[1.609344] xmatrix=[3.218688] units=mi\n"
    line = by_id(imported(f"{HEAD}{code}New Line.x m.2 n.2 k 1000 units=ft"), "lines")["x"]

    assert (line["length_m"], line["z_matrix_ohm_per_km"]) == (304.8, [[[1, 2]]])


@pytest.mark.parametrize(
    ("nodes", "kv", "connection"), [("m.2", 13.8 / sqrt(3), None), ("m.2.3", 13.8, "delta")]
)
def test_a_single_phase_load_is_rated_across_its_own_terminals(nodes, kv, connection):
    study = imported(f"{HEAD}New Load.x bus1={nodes} phases=1 kv={kv / 1.1} kw=100 kvar=0 model=2")
    load = by_id(study, "loads")["x"]

    assert (load["power_kw"], load.get("connection")) == (pytest.approx(121), connection)


@pytest.mark.parametrize(
    "text",
    [
        "New Line.x m n length=1 units=km",
        "New Line.x m n r1=1",
        "New Line.x m.1 n.2 phases=1 r1=1 x1=1",
        "New Line.x m.1.1 n.1.1 phases=2 r1=1 x1=1",
        "New Linecode.k r1=1 x1=1 units=km\nNew Line.x m n k 100 units=m r1=2",
        "New CNData.k k=13\nNew LineGeometry.g cncable=k\nNew Line.x m n geometry=g units=m",
        WIRE + "New LineGeometry.g nconds=1 wire=w x=0 h=-1\nNew Line.x m n geometry=g units=m",
        "New Capacitor.x m n kvar=100",
        "New Reactor.x m n z1=[1 1]",
        "New Transformer.x buses=[m n] kvs=[13.8 .48] kvas=[500 500]",
    ],
)
def test_a_branch_that_cannot_be_modelled_is_reported_and_given_no_impedance(text):
    study = imported(f"{HEAD}{text}\nNew Load.far bus1=n kw=50")

    assert [name[-2:] for name in reported(study, "programs.not_modelled")] == [".x"]
    assert set(study["network"]) == {"buses", "sources", "lines", "loads"}
    assert list(by_id(study, "lines")) == ["trunk"]
    assert reported(study, "programs.no_supply") == ["n"]


@pytest.mark.parametrize(
    ("text", "message_id", "feature"),
    [
        ("New Storage.x bus1=m", "programs.not_modelled", "storage.x"),
        ("New Generator.x bus1=m kw=-5", "programs.not_modelled", "generator.x"),
        ("New Capacitor.x bus1=m cuf=3", "programs.not_modelled", "capacitor.x"),
        ("New CapControl.x", "programs.controls", "capcontrol.x"),
        ("New Load.x bus1=m.1 phases=1 kv=13.8", "programs.rated_voltage", "x"),
        ("New Load.x bus1=m kv=13800", "programs.rated_voltage", "x"),
        ("New Load.x bus1=nowhere", "programs.no_voltage", "nowhere"),
        ("New Load.x bus1=m\nNew Load.x kw=3", "opendss.defined_twice", "load.x"),
        ("New Load.x bus1=m model=8 zipv=[1.2 -1.6 1.4 1 0 0 0]", "programs.exponents", "x"),
        ("Set mode=daily", "opendss.options_ignored", "mode"),
        ("New Line.x m n r1=1 x1=1", "opendss.no_units", "line.x"),
        ("New Line.x m n r1=1 x1=1", "programs.line_z0", "line.x"),
        ("New Line.x m n r1=1 x1=1 basefreq=50", "opendss.other_frequency", "line.x"),
        ("New Line.x m.1.4 n.1.4 phases=2 r1=1 x1=1", "opendss.earthed_neutral", "line.x"),
        ("New Vsource.x bus1=m basekv=13.8 mvasc3=100", "programs.source_z0", "vsource.x"),
        ("New Generator.x bus1=m kw=50 kva=40 model=3", "programs.rating_raised", "generator.x"),
        ("New Generator.x bus1=m model=2", "opendss.generator_model", "generator.x"),
        ("New PVSystem.x phases=1 bus1=m.1.2", "opendss.generator_between_phases", "pvsystem.x"),
        ("New PVSystem.x bus1=m effcurve=e", "opendss.inverter_curves", "pvsystem.x"),
        ("New Capacitor.x bus1=m kvar=300 harm=4.7", "opendss.filter", "capacitor.x"),
        (UNIT + " phases=1 enabled=no", "opendss.disabled_unit", "transformer.t"),
        (UNIT + "\nNew RegControl.r transformer=t", "programs.fixed_tap", "transformer.t"),
        (REGULATOR + CONTROL + " bus=far", "programs.bypassed", "transformer.r"),
        (REGULATOR + "~ conns=[d d]\n" + CONTROL, "programs.bypassed", "transformer.r"),
        (REGULATOR + "~ wdg=2 maxtap=1.15\n" + CONTROL, "programs.uneven_range", "transformer.r"),
        (REGULATOR + "~ taps=[1.02 1]\n" + CONTROL, "opendss.source_tap", "transformer.r"),
        (REGULATOR + CONTROL + " reversible=y", "opendss.control_modes", "regcontrol.r"),
    ],
)
def test_the_report_names_the_element(text, message_id, feature):
    assert feature in reported(imported(HEAD + text), message_id)


def test_a_source_with_no_fault_level_gets_no_short_circuit():
    study = imported("New Circuit.c basekv=13.8")

    assert reported(study, "programs.no_fault_level") == ["vsource.source"]
    assert "short_circuit" not in study


def test_what_lies_behind_an_open_phase_is_fitted_to_the_rest():
    study = imported(
        f"""{HEAD}New Line.x m n rmatrix=[1|.1 2|.2 .3 3] xmatrix=[1|0 1|0 0 1] units=km
        New Load.wye bus1=n kw=90 kvar=0
        New Load.lost bus1=n.2 phases=1
        New Fuse.f monitoredobj=Line.trunk state=[closed open closed]"""
    )

    assert by_id(study, "lines")["x"]["z_matrix_ohm_per_km"] == [
        [[1, 1], [0.2, 0]],
        [[0.2, 0], [3, 1]],
    ]
    assert reported(study, "programs.missing_phase") == ["lost"]
    assert calculate("power_flow", study)["load_kw"] == pytest.approx(60)


def test_an_open_delta_regulator_is_bypassed_on_all_phases():
    unit = "phases=1 conns=[d d] kvs=[13.8 13.8] kvas=[2000 2000] xhl=1"
    study = imported(
        f"""{HEAD}New Transformer.r {unit} buses=[m.1.2 n.1.2]
        New Transformer.s {unit} buses=[m.3.2 n.3.2]
        New Line.common m.2 n.2 phases=1 r1=1e-3 x1=0 length=1
        New Load.x bus1=n conn=delta kw=300 kvar=0
        {CONTROL}"""
    )

    assert reported(study, "programs.bypassed") == ["transformer.r", "transformer.s"]
    assert calculate("power_flow", study)["load_kw"] == pytest.approx(300)


def test_a_centre_tapped_unit_becomes_its_load_on_the_primary_phase():
    study = imported(
        f"""{HEAD}New Transformer.t phases=1 windings=3 buses=[m.3 s.1.0 s.0.2]
        ~ kvs=[7.967 .12 .12] kvas=[25 25 25]
        New Line.drop s.1.2 house.1.2 phases=2 r1=1 x1=0.1 length=30 units=m
        New Load.house bus1=house.1.2 phases=1 kv=.24 kw=8 kvar=2 model=2
        New PVSystem.roof bus1=house.1 phases=1 kva=3 pmpp=3"""
    )

    assert list(by_id(study, "buses")) == ["head", "m"]
    load, roof = by_id(study, "loads")["house"], by_id(study, "generators")["roof"]
    assert (load["bus"], load["phases"], load["power_kw"]) == ("m", "c", 8)
    assert (roof["bus"], roof["phases"], roof["power_kw"]) == ("m", "c", 3)
    assert reported(study, "programs.secondaries") == ["s", "house", "drop"]
