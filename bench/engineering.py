"""What expressions, diversity, energy and a limit on runs cost in time, on a raw map.

Each row is a build with one more option than the first, which has one load for all and the example pipes. The
limits on runs are shares of that first plan's longest run.
"""

from pathlib import Path

from measure import Programs, argument_parser, print_header, print_row

PIPES = Path(__file__).resolve().parents[1] / "examples/catalogues/heat.csv"


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("maps", type=Path, nargs="+")
    arguments = parser.parse_args()
    programs = Programs(arguments.build)
    print_header(["Map", "Option"], ["Time", "Priced cost", "Design load", "Longest run", "Left out"])
    for path in arguments.maps:
        site = [path, "--buildings", path, "--pipes", PIPES]
        longest = programs.onetree("build", *site, "--load=15").result["longest_run"]["length"]
        options = {
            "None": ["--load=15"],
            "Expression": ["--load=15 + 0 * coalesce($area, 0)"],
            "Diversity": ["--load=15", "--diversity=0.62"],
            "Energy": ["--load=15", "--energy=$load * 2000"],
            **{
                f"Runs of {share:.0%}": ["--load=15", f"--max-run={share * longest:.0f}"]
                for share in (0.9, 0.7)
            },
        }
        rounds = [[programs.onetree("build", *site, *more) for more in options.values()] for _ in range(3)]
        fastest = [min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True)]
        for name, run in zip(options, fastest, strict=True):
            print_row(
                path.name.partition(".")[0],
                name,
                f"{run.seconds / fastest[0].seconds:.2f}",
                f"{run.result['priced_cost'] / fastest[0].result['priced_cost']:.3f}",
                f"{run.result['design_load']:,.0f}",
                f"{run.result['longest_run']['length']:,.0f}",
                str(run.result["buildings"]["left_out"]),
            )


if __name__ == "__main__":
    main()
