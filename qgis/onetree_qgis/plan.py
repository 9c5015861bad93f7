"""Planning a network, alone or beside the planner's own drawing."""

from typing import Any

from qgis.core import QgsCoordinateTransform
from qgis.core import QgsProcessingParameterBoolean as Boolean
from qgis.core import QgsProcessingParameterEnum as Enum
from qgis.core import QgsProcessingParameterFeatureSink as Sink
from qgis.core import QgsProcessingParameterFeatureSource as Source
from qgis.core import QgsProcessingParameterField as Field
from qgis.core import QgsProcessingParameterFileDestination as File
from qgis.core import QgsProcessingParameterString as Text

from . import layers, names, styles
from .algorithm import Algorithm, Job, Option
from .enums import LINES, POINTS, POLYGONS, TABLES


def layer(name: str, description: str, *kinds: Any) -> Source:
    return Source(name, description, list(kinds), optional=True)


def field(name: str, description: str, parent: str) -> Field:
    return Field(name, description, parentLayerParameterName=parent, optional=True)


def number(name: str, description: str) -> Text:
    """As text, since QGIS's fields for numbers clamp and round them. The command checks it."""
    return Text(name, description, optional=True)


def amount(name: str, description: str) -> Text:
    return Text(name, f"{description}: a number or an expression", optional=True)


def name_field() -> Option:
    return Option(field("NAME_FIELD", "Building names (if empty, by place)", "BUILDINGS"))


def bill() -> Option:
    return Option(
        File("BILL", "Bill of pipes", "CSV files (*.csv)", optional=True, createByDefault=False), "--bill"
    )


def advanced(parameter: Any, flag: str, *choices: str) -> Option:
    return Option(parameter, flag, choices, is_advanced=True)


class PlanAlgorithm(Algorithm):
    def name(self) -> str:
        return "plan"

    def displayName(self) -> str:
        return "Plan a network"

    def shortHelpString(self) -> str:
        return (
            "Plans one network along the streets that reaches every building, and stays cheap whichever "
            "of them sign up. The log and the report give its costs, and a proven limit on how far it "
            "can be from the best.\n\n"
            "Take-up is the share that you expect to sign up, such as 30 or 20-60. Pipe sizes are a "
            "table with the fields size, capacity and price, and need loads. They are chosen by "
            "capacity, not by hydraulics.\n\n"
            "Write numbers with a decimal point, and without separators for thousands. "
            "A load, an energy or a revenue may be a QGIS expression over the buildings' fields, "
            "such as $area * coalesce(floors, 2) * 0.05.\n\n"
            "With a revenue, the plan chooses the buildings that pay, and its colours show the "
            "take-up from which each line does. The part that pays is a layer of its own, with the "
            "sizes that its profit was worked out with.\n\n"
            "With a cost for plants, they are candidates, and the plan opens those that are worth it. "
            "That cost may be an expression over the plants' fields.\n\n"
            "With a table of cabinet sizes, the plan places cabinets and is coloured by their serving areas. "
            "A pipe's price must then be added to the street's cost.\n\n"
            "Without a field of building names, buildings are later recognised by their places."
        )

    def options(self) -> list[Option]:
        goals = [
            "Cheap on average, with a low worst case",
            "Cheapest on average",
            "Lowest worst case",
            "Most profit",
        ]
        return [
            Option(Source("STREETS", "Streets", [LINES])),
            Option(Source("BUILDINGS", "Buildings", [POINTS, POLYGONS])),
            Option(layer("SOURCES", "Plants", POINTS, POLYGONS), "--source"),
            name_field(),
            Option(Text("TAKE_UP", "Take-up in percent", optional=True), "--take-up"),
            Option(layer("EXISTING", "Lines in the ground", LINES), "--existing"),
            Option(field("LOAD_FIELD", "Load of each building", "BUILDINGS"), "--load-column"),
            Option(amount("LOAD", "Or their load"), "--load"),
            Option(layer("PIPES", "Pipe sizes", TABLES), "--pipes"),
            Option(amount("REVENUE", "Revenue from each building"), "--revenue"),
            advanced(field("REVENUE_FIELD", "Each building's own revenue", "BUILDINGS"), "--revenue-column"),
            advanced(number("YEARS", "Years, if the revenue is yearly"), "--years"),
            advanced(number("INTEREST", "Interest in percent"), "--interest"),
            advanced(number("RAMP", "Years over which the buildings connect"), "--ramp"),
            advanced(amount("CONNECTION_COST", "Cost of each connection"), "--connection-cost"),
            advanced(amount("PLANT_COST", "Cost of each plant that is used"), "--plant-cost"),
            advanced(amount("PLANT_RATE", "Its cost for each unit of load"), "--plant-rate"),
            advanced(number("LOSS_COST", "Price of a kWh that is lost"), "--loss-cost"),
            advanced(number("UPKEEP", "Yearly upkeep in percent"), "--upkeep"),
            advanced(number("BUDGET", "Budget"), "--budget"),
            advanced(Boolean("RESERVE", "Lay the part at the whole plan's sizes", False), "--reserve"),
            advanced(Text("CURRENCY", "Currency", optional=True), "--currency"),
            advanced(number("CAPACITY", "Capacity of each plant"), "--capacity"),
            advanced(field("CAPACITY_FIELD", "Each plant's own capacity", "SOURCES"), "--capacity-column"),
            advanced(
                Enum(
                    "PIPE_PRICES",
                    "A pipe's price",
                    ["Multiplies the street's cost", "Is added to the street's cost"],
                    optional=True,
                ),
                "--pipe-prices",
                "multiply",
                "add",
            ),
            advanced(amount("HOMES", "Homes in each building"), "--homes"),
            advanced(layer("CABINETS", "Cabinet sizes", TABLES), "--cabinets"),
            advanced(number("SPLIT", "Split ratio of a cabinet"), "--split"),
            advanced(number("CABINET_RUN", "Longest run from a cabinet, in metres"), "--cabinet-run"),
            advanced(number("DIVERSITY", "Diversity of the peaks, such as 0.62 for heat"), "--diversity"),
            advanced(field("ENERGY_FIELD", "Yearly kWh of each building", "BUILDINGS"), "--energy-column"),
            advanced(amount("ENERGY", "Or their yearly kWh"), "--energy"),
            advanced(number("MAX_RUN", "Longest run from a plant, in metres"), "--max-run"),
            advanced(layer("SIGNED", "Buildings that have signed", POINTS, POLYGONS), "--signed"),
            advanced(field("PROBABILITY_FIELD", "Chance of connecting", "BUILDINGS"), "--probability-column"),
            advanced(field("COST_FIELD", "Cost of a metre of street", "STREETS"), "--cost-column"),
            advanced(amount("TRENCH_COST", "Or that cost"), "--trench-cost"),
            advanced(number("SERVICE_COST", "Cost of a metre of service line"), "--service-cost"),
            advanced(layer("DUCTS", "Ducts whose trench is free", LINES), "--ducts"),
            advanced(layer("OBSTACLES", "Obstacles", LINES, POLYGONS), "--obstacles"),
            advanced(layer("AREA", "Area to plan", POLYGONS), "--area"),
            advanced(number("SNAP", "Close gaps up to, in metres"), "--snap"),
            advanced(number("MAX_SERVICE", "Longest service line, in metres"), "--max-service"),
            advanced(number("TAPS", "Service lines to choose from"), "--taps"),
            advanced(number("TAP_SLACK", "Longer than the shortest by up to, in metres"), "--tap-slack"),
            advanced(Boolean("TEES", "Let neighbours share a service line", False), "--tees"),
            advanced(number("TOLERANCE", "Match lines to streets within, in metres"), "--tolerance"),
            advanced(Boolean("JOIN_CROSSINGS", "Join streets that cross", False), "--join-crossings"),
            advanced(
                Boolean("NO_MAP_DEFAULTS", "Keep motorways, tunnels and sheds", False), "--no-map-defaults"
            ),
            advanced(
                Enum("GOAL", "Goal", goals, optional=True),
                "--goal",
                "balanced",
                "expected",
                "worst",
                "profit",
            ),
            advanced(
                Enum("PRESET", "Effort", ["Fast", "Default", "Strong"], defaultValue=1),
                "--preset",
                "fast",
                "default",
                "strong",
            ),
            advanced(number("TIME_LIMIT", "Time limit in seconds"), "--time-limit"),
            advanced(number("SEED", "Seed"), "--seed"),
            Option(Sink("OUTPUT", "Plan", LINES)),
            Option(Sink("PART", "Part that pays", LINES, optional=True)),
            Option(
                Sink("CUSTOMERS", "Each building's figures", POINTS, optional=True, createByDefault=False)
            ),
            Option(Sink("CABINET_POINTS", "Cabinets", POINTS, optional=True)),
            Option(Sink("PROBLEMS", "Left out and gaps", POINTS, optional=True)),
            Option(File("REPORT", "Report", "HTML files (*.html)", optional=True), "--report"),
            bill(),
        ]

    def figures(self) -> dict[str, tuple[str, str]]:
        return {
            "COST": ("Cost if all connect", "served_weight"),
            "PRICED_COST": ("The same at the pipes' prices", "priced_cost"),
            "DESIGN_LOAD": ("Design load if all connect", "design_load"),
            "HEAT_DENSITY": ("Yearly kWh for each metre, if all connect", "energy.per_metre"),
            "HEAT_LOSS": ("Yearly kWh that the pipes then lose", "energy.loss"),
            "PROFIT": ("Profit of the part that pays", "profit.lower"),
            "MOST_PROFIT": ("Proven limit on any network's profit", "profit.upper"),
            "PAYING": ("Buildings in that part", "profit.customers"),
            "PART_COST": ("Its expected cost", "profit.cost"),
            "PART_PRICED_COST": ("Its bill, if all of it signs", "part.priced_cost"),
            "PART_LENGTH": ("Its length", "part.length"),
            "PART_DESIGN_LOAD": ("Its design load", "part.design_load"),
            "PART_HEAT_DENSITY": ("Its yearly kWh for each metre", "part.energy.per_metre"),
            "PART_HEAT_LOSS": ("Yearly kWh that its pipes lose", "part.energy.loss"),
            "PART_IRR": ("Its internal rate of return in percent", "part.irr"),
            "PART_COST_PER_KWH": ("All its costs for each kWh sold", "part.cost_per_kwh"),
            "PART_COST_PER_BUILDING": ("What it invests for each building", "part.cost_per_building"),
            "BREAK_EVEN": ("Take-up in percent at which it breaks even", "sensitivity.break_even"),
            "CABINET_COUNT": ("Cabinets if all connect", "cabinets.count"),
            "HOMES_PASSED": ("Homes that the plan passes", "homes.passed"),
            "PART_CABINET_COUNT": ("Cabinets in the part that pays", "part.cabinets.count"),
            "PART_HOMES_PASSED": ("Homes that it passes", "part.homes.passed"),
            "WORST_CASE": ("Proven limit, as a multiple of the best", "worst_case.upper"),
            "REGRET": ("Proven limit on the cost above the best", "regret.upper"),
            "LEFT_OUT": ("Buildings left out", "buildings.left_out"),
        }

    def command(self, job: Job) -> list[str]:
        return ["build", job.layer_file("STREETS"), "--output=plan.geojson"]

    def run_job(self, job: Job) -> dict[str, Any]:
        has_part = bool(job.text("REVENUE") or job.text("REVENUE_FIELD"))
        has_customers = job.parameters.get("CUSTOMERS") is not None
        has_cabinets = job.source("CABINETS") is not None
        results = job.run(
            *self.command(job),
            f"--buildings={job.layer_file('BUILDINGS', job.text('NAME_FIELD'))}",
            f"--id-column={layers.NAME_COLUMN}",
            "--left-out=left_out.geojson",
            "--gaps=gaps.geojson",
            *["--part=part.geojson"] * has_part,
            *["--customers=customers.geojson"] * has_customers,
            *["--cabinet-points=cabinets.geojson"] * has_cabinets,
        )
        if results is None:
            return {}
        crs = job.crs
        problems = [
            (geometry, {"kind": kind, **values})
            for kind, file in [("left out", "left_out.geojson"), ("gap", "gaps.geojson")]
            for geometry, values in layers.read_geojson(job.folder / file, crs, job.context)
        ]
        # A system of the user's own has no code that another computer would know.
        system = layers.system_for(job.required("STREETS"), may_be_projected=True)
        transform = QgsCoordinateTransform(crs, system, job.context.transformContext())
        places = {}
        for name, place in self.places(job):
            place.transform(transform)
            places[name] = {names.PLACE_COLUMN: place.asWkt(8), names.SYSTEM_COLUMN: system.authid()}
        nowhere = dict.fromkeys([names.PLACE_COLUMN, names.SYSTEM_COLUMN])

        def lines_of(file: str) -> list[tuple[Any, dict[str, Any]]]:
            return [
                (geometry, values | places.get(values["child"], nowhere))
                for geometry, values in layers.read_geojson(job.folder / file, crs, job.context)
            ]

        if self.parameterDefinition("OUTPUT") is not None:
            results |= job.write_sink("OUTPUT", "LineString", crs, lines_of("plan.geojson"), styles.NETWORK)
        if has_part:
            results |= job.write_sink("PART", "LineString", crs, lines_of("part.geojson"), styles.PART)
        for is_written, sink, file, rules in [
            (has_customers, "CUSTOMERS", "customers.geojson", styles.CUSTOMERS),
            (has_cabinets, "CABINET_POINTS", "cabinets.geojson", styles.CABINETS),
        ]:
            if is_written:
                points = layers.read_geojson(job.folder / file, crs, job.context)
                results |= job.write_sink(sink, "Point", crs, points, rules)
        columns = ["kind", "id", "width", "buildings"]
        columns += ["credit"] * any("credit" in values for _, values in problems)
        return results | job.write_sink("PROBLEMS", "Point", crs, problems, styles.PROBLEMS, columns)


class CompareAlgorithm(PlanAlgorithm):
    def name(self) -> str:
        return "compare"

    def displayName(self) -> str:
        return "Compare my drawing with the plan"

    def shortHelpString(self) -> str:
        return (
            "Matches your own lines to the streets, and shows them beside the plan with the same "
            "figures, in the log and in the report. With the inputs of 'Plan a network' it is the same "
            "plan. Warnings name what could not be matched."
        )

    def options(self) -> list[Option]:
        return [Option(Source("DRAWING", "Your drawing", [LINES]), "--compare"), *super().options()]

    def figures(self) -> dict[str, tuple[str, str]]:
        own = super().figures()
        return own | {
            f"DRAWING_{name}": (f"Your drawing: {description.lower()}", f"baselines.compare.{path}")
            for name, (description, path) in own.items()
            if not path.startswith(
                ("buildings.", "profit.", "part.", "sensitivity.", "homes.", "energy.", "design_load")
            )
        }


class AsPlannedAlgorithm(PlanAlgorithm):
    def name(self) -> str:
        return "asplanned"

    def displayName(self) -> str:
        return "Price a plan under new figures"

    def shortHelpString(self) -> str:
        return (
            "Keeps the buildings and the pipe sizes of a plan's part that pays, and works out its profit "
            "anew, which may be a loss. Give the layers and options of 'Plan a network', and change the "
            "take-up, the revenue or the costs."
        )

    def options(self) -> list[Option]:
        others = [option for option in super().options() if option.parameter.name() != "OUTPUT"]
        return [Option(Source("PLAN", "Plan", [LINES])), *others]

    def command(self, job: Job) -> list[str]:
        job.words["--as-planned"] = f"“{self.displayName()}”"
        return ["evaluate", job.layer_file("STREETS"), job.layer_file("PLAN"), "--as-planned"]
