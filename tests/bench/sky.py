"""A display of 25 types, from a cold start."""

from tests.bench.harness import Figure, median_of, run_command

_TYPES = "1,2,3,5,6,8,11,12,13,16,17,20,21,22,27,44,51,52,56,57,58,60,61,62,77"


def measure(bench):
    for form in ("text", "svg", "json"):
        arguments = ("sky", "--altitude", 20, "--types", _TYPES, "--format", form)
        seconds = median_of(
            lambda arguments=arguments: run_command(bench.scratch / "sky", *arguments).seconds
        )
        yield Figure(f"sky of 25 types as {form}, cold", seconds, "s", 0.5)
