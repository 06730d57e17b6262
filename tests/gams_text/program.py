"""Statements. As in GAMS, the whole program is compiled before any of it runs."""

from lark import Token, Tree

from .algebra import Algebra
from .matrix import Row, solve_rows
from .put_files import PutFile
from .source import parse, require
from .symbols import Symbols

DECLARATIONS = (
    *("set", "parameter", "alias", "variable", "equation"),
    *("definition", "model", "file", "switch"),
)


class AbortError(Exception):
    """The program's own abort statement."""


class Program:
    """`arguments` are those given to GAMS as --name=value."""

    def __init__(self, path, **arguments):
        self.folder = path.parent
        self.symbols = Symbols()
        self.definitions = {}
        self.options = dict.fromkeys(("mip", "optca", "limrow", "limcol", "solprint"))
        self.options |= {"optcr": 1e-4, "reslim": 1e10}
        self.current_file = None
        self._run = self._compiled(parse(path, arguments), Algebra(self.symbols))

    def run(self):
        self._run({})
        return self

    def data(self, name):
        return self.symbols.named[name.lower()].data

    def rows(self):
        return [row for generate in self.definitions.values() for row in generate()]

    def _compiled(self, statements, algebra, nested=False):
        steps = []
        for statement in statements:
            compile_it = getattr(self, f"_{statement.data}")
            if statement.data in DECLARATIONS:
                require(not nested, f"a {statement.data} cannot stand inside a loop or an if")
                compile_it(*statement.children)
            else:
                steps.append(compile_it(algebra, *statement.children))
        return lambda at: [step(at) for step in steps]

    def _switch(self, name):
        self.symbols.switches.add(name)

    def _set(self, name, domain, _text, records):
        self.symbols.load(self.symbols.declare(name, "set", domain.children), records.children)

    def _parameter(self, name, domain, _text, records):
        symbol = self.symbols.declare(name, "parameter", domain.children)
        self.symbols.load(symbol, records.children)

    def _alias(self, known, name):
        self.symbols.add(name, self.symbols.index(known))

    def _variable(self, kind, name, domain, _text):
        self.symbols.declare(name, kind.lower(), domain.children)

    def _equation(self, name, domain):
        self.symbols.declare(name, "equation", domain.children)

    def _definition(self, name, domain, condition, left, relation, right):
        equation = self.symbols.find(name, "equation")
        require(equation not in self.definitions, f"{name} is defined twice")
        each, inside = Algebra(self.symbols).over(domain.children, condition)
        inside.key(equation, [Tree("argument", [index, None]) for index in domain.children])
        sides = ((inside.linear(left), 1), (inside.linear(right), -1))

        def generate():
            at = {}
            for labels in each(at):
                terms = {}
                for add, sign in sides:
                    add(at, sign, terms)
                bound = -terms.pop(None, 0)
                terms = {column: factor for column, factor in terms.items() if factor}
                row = Row(equation.name, labels, terms, str(relation), bound)
                require(terms or row.holds(None), f"{name}{labels} is infeasible, with no variable")
                if terms:
                    yield row

        self.definitions[equation] = generate

    def _model(self, name):
        for symbol in self.symbols.named.values():
            defined = symbol.kind != "equation" or symbol in self.definitions
            require(defined, f"{symbol.name} is never defined")
        self.symbols.declare(name, "model")

    def _file(self, name, path):
        self.symbols.declare(name, "file").data["file"] = PutFile(self.folder / path.strip("'"))

    def _file_setting(self, _, name, setting, value):
        file = self.symbols.find(name, "file").data["file"]
        return lambda at: file.set(setting, int(value))

    def _options(self, _, *options):
        given = dict(option.children for option in options)
        require(given.keys() <= self.options.keys(), f"one of {list(given)} is not known")
        return lambda at: self.options.update(given)

    def _solve(self, _, name, variable):
        model, objective = self.symbols.find(name, "model"), self.symbols.find(variable, "free")

        def solve(at):
            gap, seconds = float(self.options["optcr"]), float(self.options["reslim"])
            status, bound, levels = solve_rows(self.rows(), objective, gap, seconds)
            model.data.update(modelStat=status, objEst=bound)
            for (symbol, labels), level in levels.items():
                symbol.data[labels] = level

        return solve

    def _abort(self, algebra, condition, message):
        holds = algebra.number(condition)

        def abort(at):
            if holds(at):
                raise AbortError(message.strip("'"))

        return abort

    def _display(self, algebra, *shown):
        values = [algebra.number(each) for each in shown]
        return lambda at: [value(at) for value in values]

    def _loop(self, algebra, over, block):
        each, inside = algebra.over(over.children[0].children, over.children[1])
        body = self._compiled(block.children, inside, nested=True)
        return lambda at: [body(at) for _ in each(at)]

    def _choice(self, algebra, *branches):
        tests = [algebra.number(branch.children[0]) for branch in branches[:-1]]
        blocks = [*(branch.children[1] for branch in branches[:-1]), branches[-1]]
        bodies = [self._compiled(block.children, algebra, nested=True) for block in blocks]
        return lambda at: bodies[next((n for n, test in enumerate(tests) if test(at)), -1)](at)

    def _put(self, algebra, items):
        steps = [self._item(algebra, item) for item in items.children]
        return lambda at: [step(at) for step in steps]

    def _putclose(self, algebra, items):
        put = self._put(algebra, items)
        return lambda at: (put(at), self.current_file.close())

    def _item(self, algebra, item):
        if isinstance(item, Token):
            if item.type == "NEW_LINE":
                return lambda at: self.current_file.end_line()
            return lambda at: self.current_file.text(item.strip("'"))
        if item.data == "word":
            name, suffix, index = item.children
            if suffix:
                require(name.lower() in algebra.controlled, f"{name} is not controlled")
                return lambda at: self.current_file.label(self.symbols.spelling[at[name.lower()]])
            if not index:
                file = self.symbols.find(name, "file").data["file"]
                return lambda at: setattr(self, "current_file", file)
            arguments = Tree("arguments", [Tree("argument", [index, None])])
            item = Tree("reference", [name, None, arguments])
        value = algebra.number(item)
        return lambda at: self.current_file.number(value(at))
