"""Small OpenDSS models of our own making. Each is `HEAD` and one entry of `MODELS`."""

HEAD = """
New Circuit.made_up basekv=13.8 pu=1.02 bus1=head mvasc3=200 mvasc1=180 x1r1=6 x0r0=2.5
New Linecode.pole nphases=3 units=mi
~ rmatrix=(0.46 | 0.16 0.47 | 0.15 0.16 0.46) xmatrix=(1.08 | 0.50 1.05 | 0.38 0.42 1.07)
~ cmatrix=(15 | -4.8 15.8 | -1.8 -3.1 14.2)
New Line.trunk bus1=head bus2=m linecode=pole length=3.5 units=km
New Load.a bus1=m.1 phases=1 kv=7.967 kw=700 kvar=260
New Load.b bus1=m.2 phases=1 kv=7.967 kw=300 pf=0.9
"""
TAIL = "New Load.far bus1=n kv=13.8 kw=1500 kvar=700\n"
LOW = "New Load.low bus1=n.1.2 phases=1 conn=delta kv=0.48 kw=150 kvar=60\n"
REGULATOR = "phases=1 kvs=[7.967 7.967] kvas=[3000 3000] xhl=0.01 %loadloss=0.001"
WIRES = """
New Wiredata.big gmrac=0.0244 gmrunits=ft rac=0.306 runits=mi diam=0.721 radunits=in
New Wiredata.small gmrac=0.00814 gmrunits=ft rac=0.592 runits=mi diam=0.563 radunits=in
"""


def transformer(text):
    return f"New Transformer.t xhl=5 %rs=[0.6 0.5] kvas=[500 500] {text}\n"


MODELS = {
    "phases out of order": """
        New Line.two phases=2 bus1=m.3.1 bus2=n.3.1 length=2 units=km
        ~ rmatrix=[1.3 | 0.2 0.7] xmatrix=[1.2 | 0.4 0.9] cmatrix=[0 | 0 0]
        New Load.c bus1=n.3 phases=1 kv=7.967 kw=400 kvar=100""",
    "one phase by sequence": """
        New Line.one phases=1 bus1=m.2 bus2=n.2 r1=1 x1=0.8 r0=3 x0=2 c1=9 c0=4 length=2 units=km
        New Load.c bus1=n.2 phases=1 kv=7.967 kw=400 kvar=100""",
    "susceptance, like and abbreviations": """
        New Linecode.s r1=0.3 x1=0.1 r0=0.9 x0=0.4 b1=90 b0=90 units=km
        New Line.x m k s len=(4000 2 *) unit=ft
        New Line.y k n s 1
        New Line.z like=y bus1=k bus2=n
        Line.z.length=2.5
        """
    + TAIL,
    "load models": """
        New Load.z bus1=m kv=13.2 kva=600 pf=-0.8 model=2
        New Load.i bus1=m.3.1 phases=1 conn=delta kv=14.4 kw=500 kvar=200 model=5
        New Load.w bus1=m.2.3 phases=1 kv=13.8 pf=0.9 xfkva=400 model=3
        New Load.v bus1=m.1.2 phases=2 kv=13.8 kwh=50000 pf=0.9 model=4 cvrwatts=0.8 cvrvars=3
        New Load.p bus1=m kv=13.8 kw=800 kvar=500 model=8 zipv=[.2 .3 .5 .6 .1 .3 0]
        Edit Load.a kw=500
        Set loadmult=0.8""",
    "shunts and generation": """
        New Capacitor.three bus1=m conn=delta kv=13.2 numsteps=2 kvar=[300 600] states=[1 0]
        New Capacitor.one bus1=m.3 phases=1 kv=7.62 kvar=200
        New Reactor.shunt bus1=m kv=13.8 kvar=250
        New Generator.g bus1=m kv=13.8 kw=400 pf=-0.95 kva=500
        New PVSystem.pv bus1=m.2 phases=1 kv=7.967 pmpp=300 irradiance=0.9 kva=250 pf=0.95
        New Load.export bus1=m kv=13.8 kw=-100 kvar=0
        New Reactor.series bus1=m bus2=k r=0.05 x=2
        New Reactor.pure bus1=k bus2=n x=1
        """
    + TAIL,
    "delta to star, tapped": transformer("buses=[m n] conns=[d y] kvs=[13.8 .48] taps=[.975 1.02]")
    + "~ %noloadloss=0.3 %imag=0.4\n"
    + LOW,
    "leading star": transformer("buses=[m n] conns=[d y] kvs=[13.2 .48] leadlag=lead") + LOW,
    "written from the low side": transformer("buses=[n m] conns=[y d] kvs=[.48 13.8]") + LOW,
    "unequal windings": transformer("buses=[m n] kvs=[13.8 .48] kvas=[500 300]") + LOW,
    "winding by winding": """
        New Transformer.t xhl=5
        ~ wdg=1 bus=m kv=13.8 kva=500 %r=0.5
        ~ wdg=2 bus=n kv=0.48 kva=300 %r=0.5
        """
    + LOW,
    "earthed by a resistor": """
        New XfmrCode.c xhl=5 %loadloss=1 kvas=[500 500] conns=[d y] kvs=[13.8 .48]
        New Transformer.t xfmrcode=c buses=[m n.1.2.3.4]
        New Reactor.earth phases=1 bus1=n.4 bus2=n.0 r=0.1 x=0
        New Load.low bus1=n.1 phases=1 kv=0.277 kw=30 kvar=10""",
    "bank of three": "".join(
        f"New Transformer.t{n} phases=1 buses=[m.{n} n.{n}] kvs=[7.967 .277] kvas=[167 167] xhl=3\n"
        for n in (1, 2, 3)
    )
    + LOW,
    "three windings": """
        New Transformer.t windings=3 buses=[m n k] conns=[d y y] kvs=[13.8 .48 4.16]
        ~ kvas=[1000 500 500] %rs=[.4 .5 .6] xhl=6 xht=8 xlt=5
        New Load.k bus1=k kv=4.16 kw=300 kvar=100
        """
    + LOW,
    "fixed regulators": f"""
        New Transformer.ra buses=[m.1 n.1] {REGULATOR} taps=[1 1.05]
        New Transformer.rb like=ra buses=[m.2 n.2] taps=[1 0.987]
        New Transformer.rc like=ra buses=[m.3 n.3] xhl=3 taps=[1 1]
        New RegControl.c transformer=rc winding=2 vreg=120 band=2 ptratio=66.4 tapnum=5
        Set controlmode=off
        """
    + TAIL,
    "switches": """
        New Line.closed m k switch=yes
        New Line.onward k n pole length=1 units=km
        New Line.tie head n pole length=1 units=km
        New Line.spare head n pole length=1 units=km
        New Line.side phases=1 bus1=n.2 bus2=q.2 switch=yes
        New Load.q bus1=q.2 phases=1 kv=7.967 kw=100 kvar=10
        Open Line.tie term=1
        Disable Line.spare
        Open Line.onward 2
        Close Line.onward 2
        """
    + TAIL,
    "one conductor open": """
        New Line.onward m n pole length=2 units=km
        New Line.tie head n pole length=2 units=km
        Open Line.tie 1 2
        """
    + TAIL,
    "geometry": WIRES
    + """
        New LineGeometry.g nconds=4 nphases=3 reduce=yes
        ~ cond=1 wire=big x=-4 h=28 units=ft
        ~ cond=2 wire=big x=-1.5 h=28
        ~ cond=3 wire=big x=3 h=28
        ~ cond=4 wire=small x=0 h=24
        New LineSpacing.s nconds=4 nphases=3 x=[-1 0 1 0] h=[9 9.5 9 7] units=m
        New Line.x bus1=m bus2=k geometry=g length=2 units=km earthmodel=carson
        New Line.y bus1=k bus2=n spacing=s wires=[big big big small] length=1 units=mi
        ~ earthmodel=carson
        New Load.c bus1=n.3 phases=1 kv=7.967 kw=400 kvar=100
        """
    + TAIL,
    "two sources": transformer("buses=[m n] conns=[d y] kvs=[13.8 .48]")
    + "New Vsource.other bus1=n basekv=0.48 angle=-32 z1=[0.01 0.04] z0=[0.02 0.05]\n"
    + LOW,
}
