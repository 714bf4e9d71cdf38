"""Writes game.jypa, which tries every operator on awkward numbers, and prints what it should print."""

import itertools
import math

SMALL = [0, 1, -1, 2, 7, -7, 2.0, -2.0, 0.5, -7.5]
NUMBERS = SMALL + [3, -2, 62, 63, 2**31, 2**53 + 1, -(2**53) - 1, 2**63 - 1, -(2**63)]
NUMBERS += [0.0, -0.0, 0.1, -1.0, 2.5, 1e-300, 5e-324, 1e308, 2.0**53, 2.0**63, -(2.0**63)]
NUMBERS += [math.inf, -math.inf, math.nan]
ARITHMETIC = "+ - * / % ^".split()
COMPARISONS = "< <= > >= == !=".split()
TYPES = {int: "Integer", float: "Double"}


def result(a, sign, b):
    """None where Jypa stops the program."""
    if type(a) is type(b) is int:
        if sign == "^" and (b < 0 or b > 64 and abs(a) > 1):
            return None
        sign = sign.replace("/", "//")
    try:
        value = eval(f"a {sign.replace('^', '**')} b")
    except ArithmeticError:
        return None
    is_too_large = type(value) is int and not -(2**63) <= value < 2**63
    return None if is_too_large or type(value) is complex else value


def literal(x):
    special = {"inf": "1e308 * 10", "-inf": "-1e308 * 10", "nan": "1e308 * 10 * 0"}
    return f"({special.get(repr(x), repr(x))})"


lines = []
for left, right in itertools.product(TYPES.values(), repeat=2):
    # `signs` has a bit for each arithmetic operator that does not fail.
    lines.append(f"function try{left}{right}({left} a, {right} b, Integer signs) {{")
    for bit, sign in enumerate(ARITHMETIC):
        show = f'print(a + " {sign} " + b + " = " + (a {sign} b));'
        lines.append(f"if (signs / {2**bit} % 2 == 1) {{ {show} }}")
    lines += [f'print(a + " {sign} " + b + " = " + (a {sign} b));' for sign in COMPARISONS]
    lines.append("}")

for a, b in itertools.product(NUMBERS, repeat=2):
    results = {sign: result(a, sign, b) for sign in ARITHMETIC + COMPARISONS}
    signs = sum(2**bit for bit, sign in enumerate(ARITHMETIC) if results[sign] is not None)
    lines.append(f"try{TYPES[type(a)]}{TYPES[type(b)]}({literal(a)}, {literal(b)}, {signs});")
    for sign, value in results.items():
        if value is not None:
            print(a, sign, b, "=", value)

# The translator works constants out for itself, and leaves out checks by what it finds.
for a, sign, b in itertools.product(SMALL, "/%", SMALL):
    if b != 0:
        value, text = result(a, sign, b), f"{literal(a)} {sign} {literal(b)}"
        lines.append(f'print({text} + " " + ({text}) % 3);')
        print(value, value % 3)

for x in [n / 4 for n in range(-14, 15)] + [0.49999999999999994, 2.0**52 - 0.5, -(2.0**63)]:
    lines.append(f'print(round({x}) + " " + absDouble({x}));')
    print(round(x), abs(x))

with open("game.jypa", "w") as file:
    file.write("\n".join(lines))
