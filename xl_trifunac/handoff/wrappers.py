"""LAMBDA source generated from the catalog: each function's arguments, ranges, errors and check.

For a function X, `tf.raw.x` is the model with its units, `tf.one.x` gives one element or its error,
`tf.fault.x` and `tf.notes.x` give the words of TRIFUNAC_CHECK, and X itself spreads over ranges.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..catalog import CHECKED_FUNCTION, FUNCTIONS, check
from ..catalog.evaluate import MISMATCH, NO_VALUE, NOT_A_LINE, needs_one_scenario
from ..catalog.function import Function, Listing
from ..catalog.rules import Caution
from ..core.arguments import Argument, Choice, Number, Units
from ..xlsx.formula import literal, quoted

TWINNED = {name: function for name, function in FUNCTIONS.items() if function.has_lambda}
SLOTS = [f"argument_{n}" for n in range(1, check.MOST_ARGUMENTS + 1)]


def _array(values: Iterable[object], separator: str = ",") -> str:
    return "{" + separator.join(map(literal, values)) + "}"


def _keys(listing: Listing) -> str:
    return _array((float(f"{value:.15g}") for value in listing.values), ";")


def _first(cases: Iterable[tuple[str, str]], otherwise: str) -> str:
    for test, result in reversed(list(cases)):
        otherwise = f"IF({test},{result},{otherwise})"
    return otherwise


def _let(values: dict[str, object], result: str) -> str:
    return f"LET({''.join(f'{name},{value},' for name, value in values.items())}{result})" if values else result


def _reader(argument: Argument) -> str:
    if_blank = "NA()" if argument.default is None else literal(argument.default)
    if isinstance(argument, Number):
        limits = ",".join(map(literal, (argument.low, argument.high, argument.above, argument.below)))
        return f"LAMBDA(x,tf.number(x,{if_blank},{limits}))"
    assert isinstance(argument, Choice)
    spelling = "tf.unit_word" if isinstance(argument, Units) else "tf.word"
    words = f"{_array(argument.codes or [''])},{_array(argument.codes.values() or [0])}"
    typed = f"TRUE,{_array(argument.options)}" if argument.numeric else "FALSE,0"
    return f"LAMBDA(x,tf.choice(x,{if_blank},{spelling},{words},{typed}))"


def _grid(names: Sequence[str]) -> tuple[dict[str, object], str]:
    """The size of the result, and the test that every argument fits it."""
    size: dict[str, object] = {
        "tall": f"MAX({','.join(f'tf.rows({name})' for name in names)})",
        "wide": f"MAX({','.join(f'tf.columns({name})' for name in names)})",
    }
    return size, f"AND({','.join(f'tf.fits({name},tall,wide)' for name in names)})"


def _notes(cautions: Iterable[Caution]) -> str:
    return "&".join(f'IF(IFERROR({c.when.formula},FALSE),{quoted("; " + c.text)},"")' for c in cautions) or '""'


def _for_table(f: Function, listing: Listing) -> Iterator[Caution]:
    """The cautions of a default table: each that holds for any of its rows, but for those about its periods."""
    for caution in f.cautions:
        if not caution.when.mentions(listing.key):
            yield caution
        elif listing.key != "periods":
            holds = f"MAP({_keys(listing)},LAMBDA({listing.key},IF(IFERROR({caution.when.formula},FALSE),1,0)))"
            yield caution._replace(when=replace(caution.when, formula=f"SUM({holds})>0"))


class _Writer:
    def __init__(self) -> None:
        self.names: dict[str, str] = {}
        self._readers: dict[tuple[str, str], str] = {}

    def reader(self, argument: Argument) -> str:
        """The key of the argument's tf.read and tf.why. Arguments that read alike share them."""
        source = _reader(argument)
        if (argument.name, source) not in self._readers:
            twins = sum(name == argument.name for name, _ in self._readers)
            key = self._readers[argument.name, source] = f"{argument.name}_{twins + 1}" if twins else argument.name
            why = f"tf.why(x,tf.read.{key}(x),{quoted(argument.name)},{quoted(argument.allowed + argument.advice)})"
            hint = f"&tf.hint(x,tf.read.{key},{literal(argument.fraction)})" if isinstance(argument, Number) else ""
            self.names |= {f"tf.read.{key}": source, f"tf.why.{key}": f"LAMBDA(x,{why}{hint})"}
        return self._readers[argument.name, source]

    def elements(self, f: Function) -> None:
        key, given = f.name.lower(), ",".join(argument.name for argument in f.arguments)
        size = "INDEX(tf.units.size,units+1)"
        scaled = [name for units in f.units for name in units.of]
        passed = (str(f.fixed.get(name, f"{name}*{size}" if name in scaled else name)) for name in f.parameters)
        raw = f"tf.{f.model.__name__}({','.join(passed)})"
        if "result" in scaled:
            raw += f"/{size}"
        known: dict[str, object] = {**f.fixed, "result": f"tf.raw.{key}({given})"}
        tests = [(f"IFERROR({each.when.formula},FALSE)", each.problem) for each in f.refusals]
        tests.append(("ISERROR(result)", NO_VALUE))
        value = _let(known, _first(((test, problem.error) for test, problem in tests), "result"))
        errors = [(f"ISERROR({argument.name})", argument.name) for argument in f.arguments]
        fault = _let(known, _first(((test, quoted(problem.why)) for test, problem in tests), '""'))
        on_result = any(caution.when.mentions("result") for caution in f.cautions)
        self.names |= {
            f"tf.raw.{key}": f"LAMBDA({given},{raw})",
            f"tf.one.{key}": f"LAMBDA({given},{_first(errors, value)})",
            f"tf.fault.{key}": f"LAMBDA({given},{fault})",
            f"tf.notes.{key}": f"LAMBDA({given},{_let(known if on_result else dict(f.fixed), _notes(f.cautions))})",
        }

    def function(self, f: Function) -> None:
        one, parsed = f"tf.one.{f.name.lower()}", [f"{argument.name}_read" for argument in f.arguments]
        values: dict[str, object] = {}
        for argument, name in zip(f.arguments, parsed, strict=True):
            read = f"tf.read.{self.reader(argument)}"
            values[name] = f'IF(ISOMITTED({argument.name}),{read}(""),tf.each({argument.name},{read}))'
        size, fits = _grid(parsed)

        def spread(how: str) -> str:
            over = "".join(f"{name}+zeros," for name in parsed)
            return f"IF(tall*wide=1,{how}({','.join(parsed)}),LET(zeros,SEQUENCE(tall,wide,0,0),MAP({over}{how})))"

        result = spread(one)
        if f.beside:
            given, first = ",".join(f.parameters), f"tf.first.{f.name.lower()}"
            self.names[first] = (
                f"LAMBDA({given},IF(ISERROR({one}({given})),{one}({given}),tf.{f.beside.__name__}({given})))"
            )
            columns = (f"IF(tall*wide=1,{each},TOCOL({each}))" for each in ("firsts", "seconds"))
            both = _let({"firsts": spread(first), "seconds": result}, f"IF({{1,0}},{','.join(columns)})")
            result = (
                f"IF(MIN(tall,wide)>1,#VALUE!,IF(tall*wide=1,IF(ISERROR({spread(one)}),{spread(one)},{both}),{both}))"
            )
        if f.listing:
            key, keys = f.listing.key, _keys(f.listing)
            row = ",".join("entry" if name == f"{key}_read" else name for name in parsed)
            table = f"{keys},figures"
            if f.listing.units:
                table = f"{_array(f.listing.labels, ';')},figures,{_array(f.listing.units, ';')}"
            figures = f"MAP({keys},LAMBDA(entry,{one}({row})))"
            rows = f"LET(figures,{figures},IF(tf.count(figures)=0,INDEX(figures,1,1),HSTACK({table})))"
            listed = f"IF(ISOMITTED({key}),TRUE,IF(tf.size({key})=1,tf.each({key},tf.blank),FALSE))"
            result = f"IF({listed},IF(tall*wide>1,#VALUE!,{rows}),{result})"
        declared = ",".join(f"[{a.name}]" if a.optional else a.name for a in f.arguments)
        self.names[f.name] = f"LAMBDA({declared},{_let(values | size, f'IF({fits},{result},#VALUE!)')})"

    def verdict(self, f: Function) -> None:
        """One element of TRIFUNAC_CHECK. `ranged` has a 1 for each argument that is a range, and last for a grid."""
        key, names = f.name.lower(), [argument.name for argument in f.arguments]
        given, slots = ",".join(names), dict(zip(names, SLOTS, strict=False))
        readers = {argument.name: self.reader(argument) for argument in f.arguments}

        def checked(skipped: str, result: str) -> str:
            used = [name for name in names if name != skipped]
            values: dict[str, object] = {name: f"tf.read.{readers[name]}({slots[name]})" for name in used}
            whys = ((f"ISERROR({name})", f"tf.why.{readers[name]}({slots[name]})") for name in used)
            return _let(values, _first(whys, result))

        cases = []
        if extra := SLOTS[len(names) :]:
            too_many = f"NOT(AND({','.join(f'tf.blank({slot})' for slot in extra)}))"
            cases.append((too_many, quoted(f"{f.name} takes at most {len(names)} arguments")))
        if f.beside:
            cases.append(('RIGHT(ranged,1)="1"', quoted(NOT_A_LINE.why)))
        if f.listing:
            entry = f.listing.key
            whole = _notes(_for_table(f, f.listing))
            gaps: dict[str, object] = {
                "faults": f"MAP({_keys(f.listing)},LAMBDA({entry},tf.fault.{key}({given})))",
                "fault": 'REDUCE("",faults,LAMBDA(so_far,x,IF(so_far="",x,so_far)))',
            }
            table = _let(
                gaps,
                f'IF(ISERROR(XMATCH(0,LEN(faults))),fault,tf.verdict({whole}&IF(fault="","","; "&fault)))',
            )
            listed = f'AND(tf.blank({slots[entry]}),MID(ranged,{names.index(entry) + 1},1)="0")'
            one_only = quoted(needs_one_scenario(entry).why)
            cases.append((listed, f'IF(ISNUMBER(FIND("1",ranged)),{one_only},{checked(entry, table)})'))
        element = f'LET(fault,tf.fault.{key}({given}),IF(fault="",tf.verdict(tf.notes.{key}({given})),fault))'
        self.names[f"tf.check.{key}"] = f"LAMBDA(ranged,{','.join(SLOTS)},{_first(cases, checked('', element))})"

    def check(self) -> None:
        slots = ",".join(SLOTS)
        branches = (
            f"tf.check.{name.lower()}(ranged,{slots})" if name in TWINNED else '"that function needs the add-in"'
            for name in FUNCTIONS
        )
        self.names["tf.check"] = (
            f"LAMBDA(ranged,which,{slots},IF(ISERROR(which),which,CHOOSE(which+1,{','.join(branches)})))"
        )
        kept = [f"{slot}_kept" for slot in SLOTS]
        values: dict[str, object] = {"which": f"tf.each(function,tf.read.{self.reader(CHECKED_FUNCTION)})"}
        values |= {
            name: f'IF(ISOMITTED({slot}),"",tf.each({slot},tf.keep))' for name, slot in zip(kept, SLOTS, strict=True)
        }
        size, fits = _grid(["which", *kept])
        own_size, _ = _grid(kept)
        flags = [*(f"tf.size({name})>1" for name in kept), f"MIN({own_size['tall']},{own_size['wide']})>1"]
        values |= {**size, "ranged": "&".join(f'IF({flag},"1","0")' for flag in flags)}
        over = "".join(f"IF(ones,{name})," for name in ["which", *kept])
        many = f"LET(ones,SEQUENCE(tall,wide,1,0),MAP({over}LAMBDA(x,{slots},tf.check(ranged,x,{slots}))))"
        result = f"IF({fits},IF(tall*wide=1,tf.check(ranged,which,{','.join(kept)}),{many}),{quoted(MISMATCH.why)})"
        self.names[check.NAME] = f"LAMBDA(function,{','.join(f'[{slot}]' for slot in SLOTS)},{_let(values, result)})"


def generated() -> dict[str, str]:
    writer = _Writer()
    for function in TWINNED.values():
        writer.elements(function)
        writer.function(function)
        writer.verdict(function)
    writer.check()
    return writer.names
