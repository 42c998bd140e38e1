"""Reads one kernel's PTX, and writes a C function that does the work of one of its threads.

It follows NVIDIA's "Parallel Thread Execution ISA", and knows only what ILGPU writes for SimEngine's kernels.
Anything else becomes an #error. A register is a union, read and written through the member that an instruction's type
names.
"""

import re
import sys

TYPES = {
    "pred": "int", "b32": "uint32_t", "u32": "uint32_t", "s32": "int32_t", "b64": "uint64_t", "u64": "uint64_t",
    "s64": "int64_t", "f32": "float", "f64": "double",
}

COMPARISONS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}

# Integers wrap, so these are worked out without a sign.
WRAPPING = {
    "add": "{0} + {1}", "sub": "{0} - {1}", "mul": "{0} * {1}", "mul.lo": "{0} * {1}", "mad.lo": "{0} * {1} + {2}",
    "neg": "-{0}", "and": "{0} & {1}", "or": "{0} | {1}", "xor": "{0} ^ {1}",
}

# The driver defines ROOT.
OF_ANY_TYPE = {"mov": "{0}"}
OF_INTEGERS = {"min": "{0} < {1} ? {0} : {1}", "max": "{0} > {1} ? {0} : {1}"}
OF_FLOATS = {"abs": "fabs({0})", "div.rn": "{0} / {1}", "rcp.rn": "1 / {0}", "sqrt.rn": "ROOT({0})"}

SPECIAL = {"%ctaid.x": "group", "%ntid.x": "group_size", "%tid.x": "thread"}

PRELUDE = f"""#include <math.h>
#include <stdint.h>
typedef union {{ {" ".join(f"{c_type} {name};" for name, c_type in TYPES.items())} }} Register;
void kernel(const char *parameters, int group, int group_size, int thread) {{"""


def read(operand, kind):
    if operand in SPECIAL:
        return SPECIAL[operand]
    if operand.startswith("%"):
        return f"{operand[1:]}.{kind}"
    if operand[:2] in ("0d", "0f"):
        return f"(Register){{.b{64 if operand[1] == 'd' else 32} = 0x{operand[2:]}u}}.{kind}"
    return f"({TYPES[kind]}){int(operand, 0) % 2**64}u"


def write(operand, kind, value):
    return f"{read(operand, kind)} = {value};"


def memory(operand, kind, offsets):
    base, _, offset = operand.strip("[]").partition("+")
    start = f"parameters + {offsets[base]}" if base in offsets else f"(char *){read(base, 'u64')}"
    return f"(({TYPES[kind]} *)({start} + {offset or 0}))"


def convert(name, source_kind, target, source):
    *rounding, kind = name.split(".")[1:]
    value = read(source, source_kind)
    if rounding == ["rmi"]:
        value = f"floor({value})"
    elif rounding == ["rzi"]:
        # It saturates, where C would leave the result undefined.
        limit = f"INT{kind[1:]}"
        value = f"isnan({value}) ? 0 : {value} >= {limit}_MAX ? {limit}_MAX : {value} <= {limit}_MIN ? {limit}_MIN" \
                f" : ({TYPES[kind]}){value}"
    elif rounding not in ([], ["rn"]):
        return None
    return write(target, kind, value)


def compare(relation, kind, a, b):
    plain = f"{a} {COMPARISONS[relation[:2]]} {b}"
    if kind[0] != "f":
        return plain
    return f"isunordered({a}, {b}) || {plain}" if relation.endswith("u") else f"!isunordered({a}, {b}) && {plain}"


def shift(name, kind, value, count):
    bits = int(kind[1:])
    if name == "shr" and kind[0] == "s":
        return f"{value} >> ({count} < {bits} ? {count} : {bits - 1})"
    return f"{count} < {bits} ? {value} {'<<' if name == 'shl' else '>>'} {count} : 0"


def statement(opcode, operands, offsets):
    """The C for one instruction; None if it is not known."""
    if opcode == "ret":
        return "return;"
    if opcode in ("bra", "bra.uni"):
        return f"goto {operands[0]};"

    name, _, kind = opcode.rpartition(".")
    target, *sources = operands
    if re.fullmatch(r"ld(\.param)?(\.v\d)?", name):
        place = memory(operands[-1], kind, offsets)
        return "".join(write(one, kind, f"{place}[{i}]") for i, one in enumerate(operands[:-1]))
    if re.fullmatch(r"st(\.v\d)?", name):
        return "".join(f"{memory(target, kind, offsets)}[{i}] = {read(one, kind)};" for i, one in enumerate(sources))
    if name in ("red.add", "atom.add"):
        counter = "*" + memory(operands[-2], kind, offsets)
        fetch = write(target, kind, counter) if name == "atom.add" else ""
        return f"{TYPES[kind]} added = {read(operands[-1], kind)}; {fetch} {counter} += added;"
    if name.startswith("cvt"):
        return convert(name, kind, target, sources[0])

    values = [read(one, kind) for one in sources]
    if name in WRAPPING:
        unsigned = kind.replace("s", "u")
        return write(target, unsigned, WRAPPING[name].format(*(read(one, unsigned) for one in sources)))
    if formula := (OF_ANY_TYPE | (OF_FLOATS if kind[0] == "f" else OF_INTEGERS)).get(name):
        return write(target, kind, formula.format(*values))
    if name == "mul.wide":
        return write(target, kind[0] + "64", f"({TYPES[kind[0] + '64']}){values[0]} * {values[1]}")
    if name in ("shl", "shr"):
        return write(target, kind, shift(name, kind, values[0], read(sources[1], "u32")))
    if name == "selp":
        return write(target, kind, f"{read(sources[2], 'pred')} ? {values[0]} : {values[1]}")
    if re.fullmatch(r"setp\.\w+", name):
        return write(target, "pred", compare(name[5:], kind, *values))
    test = "!" if opcode == "not.pred" else {"testp.notanumber": "!!isnan", "testp.infinite": "!!isinf"}.get(name)
    return test and write(target, "pred", f"{test}({values[0]})")


def parameter_offsets(header):
    offsets, end = {}, 0
    for alignment, bits, name, size in re.findall(r"\.param (?:\.align (\d+) )?\.\w(\d+) (\w+)(?:\[(\d+)\])?", header):
        step = int(alignment or int(bits) // 8)
        offsets[name] = (end + step - 1) // step * step
        end = offsets[name] + int(size or step)
    return offsets


def translate(ptx):
    header, _, body = re.sub(r"//.*", "", ptx).partition("{")
    offsets = parameter_offsets(header)
    yield PRELUDE
    yield "".join(f"Register {name};" for name in sorted(set(re.findall(r"%([a-z]+\d+)\b", body))))
    for line in body[:body.rindex("}")].splitlines():
        line = line.strip(" \t;")
        if line.endswith(":"):
            yield line + ";"
        elif line and not line.startswith(".reg"):
            negation, guard, opcode, rest = re.fullmatch(r"(?:@(!?)(%\w+)\s+)?(\S+)\s*(.*)", line).groups()
            code = statement(opcode, re.findall(r"\[.*?\]|[^\s,{}]+", rest), offsets)
            condition = f"if ({negation}{read(guard, 'pred')}) " if guard else ""
            yield f"{condition}{{ {code} }}" if code else f"#error unknown instruction: {line}"
    yield "}"


if __name__ == "__main__":
    print("\n".join(translate(sys.stdin.read())))
