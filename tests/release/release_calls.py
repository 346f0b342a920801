"""What the recorder asks of a release. The tests read only its copy in that release's folder.

A value is pinned only where one answer is right. So none is pinned for sites that groups share,
for times and trucks, or for a route's length on roads, all of which later releases may correct.
"""

import json


def _layer(kind, rows):
    """From (kilometres east and north of a spot in UTM zone 30, attributes) pairs."""

    def metres(xy):
        if isinstance(xy, list):
            return [metres(each) for each in xy]
        return [500_000 + round(1000 * xy[0]), 4_500_000 + round(1000 * xy[1])]

    features = ",\n".join(
        json.dumps(
            {
                "type": "Feature",
                "properties": values,
                "geometry": {"type": kind, "coordinates": metres(xy)},
            }
        )
        for xy, values in rows
    )
    crs = json.dumps({"type": "name", "properties": {"name": "EPSG:25830"}})
    return f'{{"type": "FeatureCollection", "crs": {crs}, "features": [\n{features}\n]}}\n'


def _places(names, *rows):
    return _layer("Point", [(xy, dict(zip(names.split(), values))) for xy, *values in rows])


def _roads(*rows):
    return _layer("LineString", [(line, {"way": way, "kmh": kmh}) for line, way, kmh in rows])


_RING = [
    ([(0, 0), (4, 0), (11, 0)], "both", 60),
    ([(11, 0), (11, 3), (11, 8)], "both", 40),
    ([(11, 8), (4, 8), (0, 8)], "both", 30),
    ([(0, 8), (0, 0)], "along", 50),
    ([(4, 0), (4, 8)], "against", 20),
]
INPUTS = {
    "towns.geojson": _places(
        "id name t rule opens closes",
        ((0, 0), "a", "Alba", 9.5, None, "07:30", "12:00"),
        ((4, 0), "b", "Brea", 2.5, "excluded", None, None),
        ((11, 0), "c", "Cella", 4.25, None, "450", "720"),
        ((11, 3), "d", "Daroca", 7.0, None, None, None),
        ((11, 8), "e", "Épila", 1.5, None, None, None),
        ((0, 8), "f", "Fraga", 3.0, "required", None, None),
    ),
    "depot.geojson": _places("id name", ((4, 8), "depot", "Depot")),
    "tip.geojson": _places("id name", ((4, 0), "tip", "Tip")),
    "strays.geojson": _places(
        "id", ((0, 0), "on"), ((30, 30), "far"), ((20, 0), "island"), ((-3, 0), "trap")
    ),
    "roads.geojson": _roads(*_RING),
    "broken_roads.geojson": _roads(
        *_RING,
        ([(20, 0), (22, 0)], "both", 50),
        ([(0, 0), (-3, 0)], "along", 50),
        ([(-3, 0), (-5, 0)], "both", 50),
        ([(-3, 8), (0, 8)], "along", 50),
        ([(-3, 8), (-5, 8)], "both", 50),
    ),
    "reserve.geojson": _layer("Polygon", [([[(10, 2), (12, 2), (12, 4), (10, 4), (10, 2)]], {})]),
    "fleet.csv": "type,count,capacity,fixed_cost,cost_km\nSmall,3,10,50,1\nLarge,1,20,80,2\n",
    "places.csv": "name;people;lon;lat\nAlba;1200;-1,35;40,62\nBrea;800;-1,6;41,52\nLost;5;;\n",
}

_TERUEL = "$sample/municipalities|province = 'Teruel' AND population > 1000"
_COLUMNS = {"ID_FIELD": "ine", "NAME_FIELD": "name", "DEMAND_FIELD": "population"}
ARAGON = {"INPUT": "$sample/municipalities", **_COLUMNS}
TERUEL = {"INPUT": _TERUEL, **_COLUMNS}
TABLE = {"MATRIX": "$sample/teruel_road_km"}
PLACES = {"INPUT": "$release/inputs/towns.geojson", "ID_FIELD": "id"}
TOWNS = {**PLACES, "NAME_FIELD": "name", "DEMAND_FIELD": "t", "DEMAND_UNIT": 2, "METRIC": 1}
DEPOT = {"DEPOTS": "$release/inputs/depot.geojson", "DEPOT_ID_FIELD": "id", "ITERATIONS": 200}
ROADS = {
    "NETWORK": "$release/inputs/roads.geojson",
    "DIRECTION_FIELD": "way",
    "VALUE_FORWARD": "along",
    "VALUE_BACKWARD": "against",
    "SPEED_FIELD": "kmh",
}
REPORT = {"REPORT": "$out/report.html"}
CHAINED = {**_COLUMNS, **TABLE, "ASSIGNED_FIELD": "site_id", "ITERATIONS": 500}
MODEL = {"towns": _TERUEL, "population": "population", "name": "name", "landfills": 2}

PROOF = ["OBJECTIVE", "STATUS", "SITES: site_id"]
SITING = [
    *PROOF,
    "SITES: site_id name load n_served mean_dist max_dist",
    "ASSIGNMENTS: point_id site_id site_name demand distance",
]
COSTS = ["OUTPUT: from_id to_id cost"]


def _call(algorithm, *groups, pinned=(), **parameters):
    merged = {key: value for group in (*groups, parameters) for key, value in group.items()}
    return {"algorithm": algorithm, "parameters": merged, "pinned": list(pinned)}


def stored(name, kind):
    """A layer that the release wrote."""
    if kind == "gpkg":
        return f"$release/layers/plan.gpkg|layername={name.lower()}"
    return f"$release/layers/{name.lower()}.shp"


def writers(kind):
    """The runs that write the stored layers, each with the outputs that are kept."""
    sited = {"INPUT": stored("ASSIGNMENTS", kind), "DEPOTS": stored("SITES", kind)}
    return [
        ("pmedian", {**TERUEL, **TABLE, "P": 2}, ["SITES", "ASSIGNMENTS"]),
        ("cvrp", {**CHAINED, **sited}, ["ROUTES", "STOPS"]),
    ]


MATRIX = {"INPUT": _TERUEL, "ID_FIELD": "ine", "OUTPUT": "$release/layers/matrix.csv"}

CALLS = {
    "plan": _call("plan", TERUEL, TABLE, REPORT, P=2, pinned=["SITES: site_id load"]),
    "plan with stations and capacities on roads": _call(
        "plan", TOWNS, ROADS, P=1, K=1, CAPACITY=100
    ),
    "pmedian by province": _call("pmedian", ARAGON, GROUP_FIELD="province", P=3, pinned=PROOF),
    "pmedian on a cost table": _call(
        "pmedian", TERUEL, TABLE, REPORT, MODEL_FILE="$out/model.lp", pinned=SITING
    ),
    "pmedian with rules on roads": _call(
        "pmedian",
        TOWNS,
        ROADS,
        STATUS_FIELD="rule",
        EXCLUSION="$release/inputs/reserve.geojson",
        pinned=[*PROOF, "REMOVED_BY_AREA"],
    ),
    "cpmp": _call(
        "cpmp",
        TERUEL,
        TABLE,
        CAPACITY=26_000,
        pinned=[*PROOF, "SITES: site_id capacity used_pct"],
    ),
    "fixedcharge": _call("fixedcharge", TERUEL, TABLE, FIXED_COST=200_000, pinned=PROOF),
    "fixedcharge with capacities on roads": _call(
        "fixedcharge", TOWNS, ROADS, FIXED_COST=30, CAPACITY=16, pinned=["OBJECTIVE", "STATUS"]
    ),
    "transferstations": _call(
        "transferstations", TERUEL, REPORT, pinned=["OBJECTIVE", "SITES: site_id role landfill"]
    ),
    "transferstations by ward.D with capacities on roads": _call(
        "transferstations", TOWNS, ROADS, K=3, P=1, LINKAGE=1, CAPACITY=100
    ),
    "twotier": _call(
        "twotier", TERUEL, TABLE, P=1, K=2, pinned=[*PROOF, "SITES: site_id role demand landfill"]
    ),
    "twotier with costs and capacities on roads": _call(
        "twotier", TOWNS, ROADS, FIXED_COST=100, STATION_FIXED_COST=5, CAPACITY=100
    ),
    "coverage by fewest sites on roads": _call(
        "coverage", TOWNS, ROADS, RADIUS=5.5, pinned=["OBJECTIVE", "STATUS"]
    ),
    "coverage of most waste": _call(
        "coverage",
        TOWNS,
        MODEL=1,
        RADIUS=5.5,
        P=1,
        pinned=["OBJECTIVE", "STATUS", "ASSIGNMENTS: point_id covered"],
    ),
    "coverage by the longest trip": _call(
        "coverage", TERUEL, TABLE, MODEL=2, pinned=["OBJECTIVE", "STATUS"]
    ),
    "evaluate": _call(
        "evaluate",
        ARAGON,
        EXISTING="$sample/landfills_2013",
        EXISTING_ID_FIELD="ine",
        GROUP_FIELD="province",
        pinned=["OBJECTIVE", "SITES: site_id load", "BEST_SITES: site_id existing"],
    ),
    "evaluate with capacities on roads": _call(
        "evaluate",
        TOWNS,
        ROADS,
        EXISTING="$release/inputs/depot.geojson",
        EXISTING_CAPACITY=50,
        CAPACITY=50,
        pinned=["OBJECTIVE"],
    ),
    "sweep": _call(
        "sweep",
        TERUEL,
        TABLE,
        P_MAX=4,
        MAX_DISTANCE=80,
        pinned=["OUTPUT: p cost status"],
    ),
    "cvrp with a fleet, a tip and windows on roads": _call(
        "cvrp",
        TOWNS,
        DEPOT,
        ROADS,
        REPORT,
        FLEET="$release/inputs/fleet.csv",
        DISPOSAL="$release/inputs/tip.geojson",
        OPEN_FIELD="opens",
        CLOSE_FIELD="closes",
        SHIFT_HOURS=8,
        pinned=["UNSERVED"],
    ),
    "cvrp with too few trucks": _call("cvrp", TOWNS, DEPOT, VEHICLES=1, SHORTFALL=1),
    "cvrp with too short a shift": _call("cvrp", TOWNS, DEPOT, SHIFT_HOURS=0.42, SHORTFALL=1),
    "cvrp in convoy by OR-Tools": _call(
        "cvrp", TOWNS, DEPOT, VEHICLE_CAPACITY=8, OVERSIZE=1, ENGINE=2, pinned=["UNSERVED"]
    ),
    "clrp": _call("clrp", TOWNS, FIXED_COST=20, pinned=["OBJECTIVE"]),
    "clrp with capacities on roads": _call("clrp", TOWNS, ROADS, FIXED_COST=20, CAPACITY=20),
    "importtable": _call(
        "importtable",
        INPUT="$release/inputs/places.csv",
        SKIP_INVALID=True,
        pinned=["ROW_COUNT", "OUTPUT: name people lon lat", "SKIPPED: row"],
    ),
    **{
        f"costmatrix by metric {metric}": _call("costmatrix", PLACES, METRIC=metric, pinned=COSTS)
        for metric in range(4)
    },
    "costmatrix of fastest roads": _call("costmatrix", PLACES, ROADS, STRATEGY=1, pinned=COSTS),
    "checknetwork": _call(
        "checknetwork",
        ROADS,
        NETWORK="$release/inputs/broken_roads.geojson",
        INPUT="$release/inputs/strays.geojson",
        ID_FIELD="id",
    ),
    **{
        f"estimatewaste in unit {unit}": _call(
            "estimatewaste",
            PLACES,
            DEMAND_FIELD="t",
            DEMAND_UNIT=unit,
            pinned=["TOTAL", "OUTPUT: id waste_t collect_t"],
        )
        for unit in range(3)
    },
    "estimatecapacity": _call(
        "estimatecapacity",
        EXISTING="$sample/landfills_2013",
        CAPACITY_FIELD="treated_t",
        PREDICTORS=["area_km2", "population"],
        INPUT=_TERUEL,
        pinned=["INTERCEPT", "R2", "COEFFICIENTS: term estimate std_error", "OUTPUT: ine capacity"],
    ),
    "pmedian on a stored matrix": _call("pmedian", TERUEL, MATRIX=MATRIX["OUTPUT"], pinned=PROOF),
}
for _kind in ("gpkg", "shp"):
    _routes = {"ROUTES": stored("ROUTES", _kind)}
    CALLS[f"cvrp on stored {_kind}"] = _call(
        "cvrp", writers(_kind)[1][1], pinned=["OBJECTIVE", "UNSERVED", "STOPS: point_id depot_id"]
    )
    CALLS[f"exportgpx of stored {_kind}"] = _call(
        "exportgpx",
        _routes,
        STOPS=stored("STOPS", _kind),
        OUTPUT="$out/routes.gpx",
        FOLDER="$out/routes",
        pinned=["OUTPUT"],
    )
    CALLS[f"exportshapefile of stored {_kind}"] = _call(
        "exportshapefile",
        _routes,
        OUTPUT="$out/routes.shp",
        pinned=["OUTPUT: route_id depot_name load distance"],
    )
