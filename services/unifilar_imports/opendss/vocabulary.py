"""The names of the OpenDSS language that a script may use.

Their order matters: it settles what an abbreviation means, and which property an unnamed value
sets. They follow DSS C-API 0.14.
"""

from collections.abc import Mapping
from functools import lru_cache

_PROPERTIES = {
    "vsource": """
        bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0
        scantype sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal
        spectrum basefreq enabled like
        """,
    "line": """
        bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg
        rho geometry units spacing wires earthmodel cncables tscables b1 b0 seasons ratings
        linetype normamps emergamps faultrate pctperm repair basefreq enabled like
        """,
    "linecode": """
        nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps
        faultrate pctperm repair kron rg xg rho neutral b1 b0 seasons ratings linetype like
        """,
    "load": """
        phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class
        vminpu vmaxpu vminnorm vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts
        cvrvars kwh kwhdays cfactor cvrcurve numcust zipv %seriesrl relweight vlowpu puxharm
        xrharm spectrum basefreq enabled like
        """,
    "transformer": """
        phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht
        xlt xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub
        maxtap mintap numtaps subname %imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23
        leadlag wdgcurrents core rdcohms seasons ratings normamps emergamps faultrate pctperm
        repair basefreq enabled like
        """,
    "xfmrcode": """
        phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt
        xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva maxtap
        mintap numtaps %imag ppm_antifloat %rs x12 x13 x23 rdcohms seasons ratings like
        """,
    "regcontrol": """
        transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband
        revr revx tapdelay debugtrace maxtapchange inversetime tapwinding vlimit ptphase
        revthreshold revdelay revneutral eventlog remoteptratio tapnum reset ldc_z rev_z cogen
        basefreq enabled like
        """,
    "capacitor": """
        bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states normamps emergamps
        faultrate pctperm repair basefreq enabled like
        """,
    "reactor": """
        bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve
        lmh normamps emergamps faultrate pctperm repair basefreq enabled like
        """,
    "generator": """
        phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty dispmode dispvalue conn
        status class vpu maxkvar minkvar pvfactor forceon kva mva xd xdp xdpp h d usermodel
        userdata shaftmodel shaftdata dutystart debugtrace balanced xrdp usefuel fuelkwh %fuel
        %reserve refuel dynamiceq dynout spectrum basefreq enabled like
        """,
    "pvsystem": """
        phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout
        effcurve p-tcurve %r %x model vminpu vmaxpu balanced limitcurrent yearly daily duty
        tyearly tdaily tduty class usermodel userdata debugtrace varfollowinverter dutystart
        wattpriority pfpriority %pminnovars %pminkvarmax kvarmax kvarmaxabs kvdc kp pitol
        safevoltage safemode dynamiceq dynout controlmode amplimit amplimitgain spectrum
        basefreq enabled like
        """,
    "wiredata": """
        rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam seasons ratings
        capradius like
        """,
    "linegeometry": """
        nconds nphases cond wire x h units normamps emergamps reduce spacing wires cncable
        tscable cncables tscables seasons ratings linetype like
        """,
    "linespacing": """
        nconds nphases x h units like
        """,
}
_COMMANDS = """
    new edit more m ~ select save show solve enable disable plot reset compile set dump open
    close redirect help quit ? next panel sample clear about calcvoltagebases setkvbase buildy
    get init export fileedit voltages currents powers seqvoltages seqcurrents seqpowers losses
    phaselosses cktlosses allocateloads formedit totals capacity classes userclasses zsc zsc10
    zscrefresh ysc puvoltages varvalues varnames buscoords makebuslist makeposseq reduce
    interpolate alignfile top rotate vdiff summary distribute di_plot comparecases yearlycurves
    cd visualize closedi doscmd estimate reconductor _initsnap _solvenocontrol _samplecontrols
    _docontrolactions _showcontrolqueue _solvedirect _solvepflow addbusmarker uuids
    setloadandgenkv cvrtloadshapes nodediff rephase setbusxy updatestorage obfuscate
    latlongcoords batchedit pstcalc variable reprocessbuses clearbusmarkers relcalc var cleanup
    finishtimestep nodelist connect disconnect remove calcincmatrix calcincmatrix_o
    refine_buslevels calclaplacian exportoverloads exportvviolations zsc012 allpceatbus
    allpdeatbus totalpowers giscoords clearall comhelp newactor wait solveall abort clone
    """
_OPTIONS = """
    type element hour sec year frequency stepsize mode random number time class object circuit
    editor tolerance maxiterations h loadmodel loadmult normvminpu normvmaxpu emergvminpu
    emergvmaxpu %mean %stddev ldcurve %growth genkw genpf capkvar addtype allowduplicates
    zonelock ueweight lossweight ueregs lossregs voltagebases algorithm trapezoidal autobuslist
    controlmode tracecontrol genmult defaultdaily defaultyearly allocationfactors cktmodel
    pricesignal pricecurve terminal basefrequency harmonics maxcontroliter bus datapath keeplist
    reduceoption demandinterval %normal diverbose casename markercode nodewidth log recorder
    overloadreport voltexceptionreport cfactors showexport numallociterations
    defaultbasefrequency markswitches switchmarkercode daisysize marktransformers
    transmarkercode transmarkersize loadshapeclass earthmodel querylog markcapacitors
    markregulators markpvsystems markstorage capmarkercode regmarkercode pvmarkercode
    storemarkercode capmarkersize regmarkersize pvmarkersize storemarkersize neglectloady
    markfuses fusemarkercode fusemarkersize markreclosers reclosermarkercode reclosermarkersize
    registryupdate markrelays relaymarkercode relaymarkersize processtime totaltime steptime
    sampleenergymeters miniterations dssvisualizationtool keepload zmag seasonrating
    seasonsignal linetypes eventlogdefault longlinecorrection showreports numcpus numcores
    numactors activeactor cpu actorprogress parallel concatenatereports numanodes
    """
_OUTPUT_COMMANDS = """
    solve solveall calcvoltagebases setkvbase buildy init reset makebuslist reprocessbuses
    sample save show plot export dump help ? panel about get summary visualize fileedit formedit
    voltages currents powers seqvoltages seqcurrents seqpowers losses phaselosses cktlosses
    totals totalpowers puvoltages zsc zsc10 zsc012 zscrefresh ysc interpolate rotate setbusxy
    giscoords addbusmarker clearbusmarkers uuids closedi relcalc quit
    """
_PASSIVE_CLASSES = """
    loadshape tshape priceshape xycurve growthshape tcc_curve spectrum cndata tsdata dynamicexp
    monitor energymeter sensor
    """
_CONTROL_CLASSES = """
    capcontrol gendispatcher storagecontroller relay recloser fuse swtcontrol upfccontrol
    espvlcontrol invcontrol expcontrol
    """
_FOREIGN_CLASSES = """
    isource vccs fault storage upfc indmach012 gicsource autotrans gicline gictransformer
    vsconverter windgen
    """

PROPERTIES: Mapping[str, tuple[str, ...]] = {
    kind: tuple(names.split()) for kind, names in _PROPERTIES.items()
}
"""Of the classes that are converted."""
COMMANDS = tuple(_COMMANDS.split())
"""All of them, so that an abbreviation of a refused command is not taken for an allowed one."""
OPTIONS = tuple(_OPTIONS.split())
OUTPUT_COMMANDS = frozenset(_OUTPUT_COMMANDS.split())
"""Commands that solve, show or write, and leave the circuit as it is."""
PASSIVE_CLASSES = frozenset(_PASSIVE_CLASSES.split())
"""Curves, meters and data that carry no current."""
CONTROL_CLASSES = frozenset(_CONTROL_CLASSES.split())
FOREIGN_CLASSES = frozenset(_FOREIGN_CLASSES.split())
"""Circuit elements that the network has nothing like."""
CLASSES = frozenset({*PROPERTIES, *PASSIVE_CLASSES, *CONTROL_CLASSES, *FOREIGN_CLASSES})


@lru_cache(maxsize=1024)
def full_name(written: str, names: tuple[str, ...]) -> str | None:
    """The name itself, or else the first that starts so."""
    if written in names:
        return written
    return next((name for name in names if written and name.startswith(written)), None)
