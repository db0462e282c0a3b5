"""Following a derivation: which links define a name, which restate one, and which are claims to be judged."""

from dataclasses import replace
from typing import NamedTuple

from ..results import Verdict
from .deciding.diagnosis import timed
from .deciding.failures import factor_of
from .deciding.links import APPROXIMATE, EXACT, ORDERS, Link, Role, Setting
from .deciding.premises import can_be_unknown
from .deciding.problems import Problem, posed
from .meaning import bindings, medium, space, special
from .meaning.context import Grounds, Use
from .meaning.heads import Head, head_of, indices_used, is_list, letters, names_in
from .meaning.names import CONSTANTS, INDICES, Name
from .meaning.shorthand import waves
from .meaning.table import Binding, Fact, Formula, Origin, Phase, Premise, Scope, Source, Topic, key_of
from .parsing import tokens as t
from .parsing.equations import Chain
from .parsing.tokens import Tokens

MAX_BINDINGS = 1000
MAX_PREMISES = 4  # that a line may follow from
SCREENING_TIME = 2.0  # seconds of processor time, to see whether two formulas for a name agree

DEFINING = (r"\equiv", r"\coloneqq")
EQUALS = ("=", *DEFINING)
_OPERATORS = {r"\int", r"\iint", r"\iiint", r"\oint", r"\sum", r"\partial", r"\nabla", r"\lim"}


class Step(NamedTuple):
    """A link to be judged, or a part of an equation whose verdict is plain."""

    tokens: Tokens
    verdict: Verdict = "undecided"
    reason: str = ""
    link: Link | None = None


class Statement(NamedTuple):
    """Where an equation stands, and what its sentence does."""

    source: Source
    setting: Setting
    defines: bool = False
    above: Tokens = ()
    """If its left side is borrowed from the equation above: the member before that one, or else that side itself."""


def screened(link: Link) -> Problem | None:
    """The link with quick values, if it can be read and evaluated in good time."""

    def work() -> Problem | None:
        problem, _ = posed(link, Grounds())
        return problem if isinstance(problem, Problem) and problem.agrees is not None else None

    try:
        return timed(work, SCREENING_TIME)
    except Exception:  # the judge meets the same trouble, and reports it
        return None


def _claim(link: Link) -> Step:
    return Step(link.tokens, link=link)


class Derivation:
    """The symbol table as it grows, and the premises of the last few lines."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.premises: list[Premise] = []
        self.subject: Head | None = None
        """The name whose formula the last chain was working out."""

    def begin_section(self) -> None:
        kept = {}
        for key, binding in self.scope.bindings.items():
            if formulas := tuple(formula for formula in binding.formulas if not formula.is_local):
                kept[key] = replace(binding, formulas=formulas)
        self.scope, self.premises = replace(self.scope, bindings=kept, section=self.scope.section + 1), []

    # The table

    def _store(self, key: Name, binding: Binding) -> None:
        if len(self.scope.bindings) < MAX_BINDINGS or key in self.scope.bindings:
            self.scope = replace(self.scope, bindings=self.scope.bindings | {key: binding})

    def _formula(self, head: Head, body: Tokens, statement: Statement) -> tuple[Name, Formula]:
        indices, setting = indices_used(head, body), statement.setting
        is_worked_out = not _OPERATORS & set(body) and not any(map(self._has_formula, names_in(body, self.scope)))
        return key_of(head.name, len(indices)), Formula(
            body,
            statement.source,
            head.parameters or (),
            indices,
            is_firm=statement.defines,
            is_local=not letters(body) or (head.name.is_coordinate and not head.parameters),
            is_explicit=is_worked_out,
            is_conditional=bool(setting.conditions or setting.hints or setting.cases),
        )

    def _has_formula(self, name: Name) -> bool:
        vector = bindings.vector_of(name)
        keys = (name, key_of(name, 1), key_of(name, 2), *(vector[:1] if vector else ()))
        return any(key in self.scope.bindings for key in keys)

    def _define(self, key: Name, head: Head, formula: Formula, rival: Formula | None = None) -> None:
        """A new meaning. What was worked out from the old one lapses, and the laws that led there hold on."""
        lapsed = {key, *bindings.given_components(self.scope, key, anywhere=True).values()}
        kept = {}
        for other, binding in self.scope.bindings.items():
            formulas = tuple(known for known in binding.formulas if not known.derived_from & lapsed)
            second = None if binding.rival is None or binding.rival.derived_from & lapsed else binding.rival
            if other not in lapsed and (formulas or second):
                is_same = len(formulas) == len(binding.formulas) and second is binding.rival
                kept[other] = binding if is_same else Binding(binding.name, formulas, second)
        if key in self.scope.bindings:
            self.premises = [
                p for p in self.premises if head.name not in names_in((*p.left, "-", *p.right), self.scope)
            ]
        self.scope = replace(self.scope, bindings=kept)
        self._store(key, Binding(head.name, (formula,), rival))

    def _add(self, key: Name, head: Head, formula: Formula, as_rival: bool) -> None:
        binding = self.scope.bindings.get(key, Binding(head.name, ()))
        if as_rival:
            self._store(key, replace(binding, rival=formula))
        else:
            self._store(key, replace(binding, formulas=(*binding.formulas[:3], *binding.formulas[3:][-2:], formula)))

    def _reaches(self, body: Tokens, name: Name) -> bool:
        """Whether the body has the name in it, through definitions too. Then it is an equation for it."""
        seen: set[Name] = set()
        waiting = names_in(body, self.scope)
        while waiting:
            other = waiting.pop()
            seen.add(other)
            vector = bindings.vector_of(other)
            known = self.scope.bindings.get(other) or self.scope.bindings.get(key_of(other, 1))
            if known and known.formulas and other != name:
                waiting |= names_in(known.formulas[-1].body, self.scope) - {*known.formulas[-1].parameters} - seen
            elif vector and vector[0] in self.scope.bindings:
                waiting |= {vector[0]} - seen
        return name in seen

    def _can_define(self, head: Head, body: Tokens) -> bool:
        """Not l = 1, θ = π/2, f(0) = 1 or E = 0, which pick a case or a boundary and are soon left behind."""
        name = head.name
        if head.parameters is None or is_list(body) or body == ("0",) or self._reaches(body, name):
            return False
        if name.is_plain and name.letter in INDICES and not head.parameters and not letters(body) - set(INDICES):
            return False
        return bool(letters(body)) or not (name.is_coordinate or head.parameters or name in CONSTANTS)

    # Prose

    def inline(self, chain: Chain, source: Source, is_introduced: bool) -> bool:
        """Takes in an equality from running text, and tells whether it is a definition. Otherwise it is a case."""
        head, body = head_of(chain.sides[0], self.scope), chain.sides[1]
        if not head or head.name in CONSTANTS or not self._can_define(head, body):
            return False
        if head.family and special.is_evident(self.scope, head.factors, head.family):
            return True
        if medium.is_of_the_medium(head.name) and all(
            map(medium.is_of_the_medium, names_in(body, self.scope) - {*CONSTANTS})
        ):
            return bool(letters(body))
        is_firm = chain.relations[0] in DEFINING
        key, formula = self._formula(head, body, Statement(source, Setting(), is_firm))
        known = self.scope.bindings.get(key)
        if known and any(other.origin is Origin.DIRECTIVE or other.body == body for other in known.formulas):
            return True
        is_alias = head_of(body, self.scope) is not None and not is_firm
        is_taken = self._has_formula(head.name) or head.name.is_coordinate or space.is_geometric(head.name)
        if is_alias or not (is_introduced or is_firm or (letters(body) and not is_taken)):
            return False
        if head.name.is_coordinate or space.is_geometric(head.name):
            problem = screened(Link(chain.sides[0], "=", body, self.scope, Setting()))
            if problem and problem.agrees:
                return True
        is_local = formula.is_local or not (is_introduced or is_firm or head.parameters)
        self._define(key, head, replace(formula, is_local=is_local))
        return True

    def set(self, chain: Chain, source: Source) -> bool:
        """The same for "set L = λ/2", which holds to the end of the section."""
        head, body = head_of(chain.sides[0], self.scope), chain.sides[1]
        if not head or head.family or head.name.is_coordinate or self._has_formula(head.name):
            return self.inline(chain, source, True)
        if head.name in CONSTANTS or not self._can_define(head, body):
            return False
        if medium.is_of_the_medium(head.name) and letters(body):
            return self.inline(chain, source, True)
        key, formula = self._formula(head, body, Statement(source, Setting()))
        self._define(key, head, replace(formula, is_local=not head.parameters))
        return True

    # Displays

    def steps(self, chains: list[Chain], statement: Statement) -> list[Step]:
        """An equation's new names hold for all its links, as in h = …, x = kr."""
        heads = [None if statement.above and not i else head_of(c.sides[0], self.scope) for i, c in enumerate(chains)]
        first = {i: self._new_name(head, chains[i], statement) for i, head in enumerate(heads) if head}
        steps = []
        for i, (chain, head) in enumerate(zip(chains, heads, strict=True)):
            if not chain.relations:
                steps.append(Step(chain.tokens, "definition", "it is an expression, and asserts nothing"))
                continue
            is_continued = bool(statement.above) and not i
            self.subject = self.subject if is_continued else None
            if head and (step := first[i] or self._restated(head, chain, statement)):
                steps.append(step)
                self.subject = head if self._has_formula(head.name) else None
            steps += self._links(chain, statement, 1 if head and step else 0, bool(head and first[i]), is_continued)
        return steps

    def _links(self, chain: Chain, statement: Statement, start: int, is_new: bool, is_continued: bool) -> list[Step]:
        steps, sides = [], chain.sides
        for i in range(start, len(chain.relations)):
            link = Link(sides[i], chain.relations[i], sides[i + 1], self.scope, statement.setting)
            link = link._replace(after=sides[i + 2] if chain.relations[i + 1 : i + 2] == ("=",) else ())
            if i > is_new and chain.relations[i - 1] == "=":
                link = link._replace(before=sides[i - 1])
            elif is_continued and not i and statement.above != sides[0]:
                link = link._replace(before=statement.above, is_own_row=True)
            if sides[-1] == ("0",) and set(chain.relations) == {"="} and head_of(link.left, self.scope):
                link = link._replace(right=("0",), after=())  # H_r = H_θ = 0 says that each vanishes
            steps.append(self._step(link._replace(premises=tuple(self.premises)), statement))
            if self.subject and link.relation in (*EXACT, *APPROXIMATE) and not head_of(link.right, self.scope):
                self._work_out(self.subject, link, statement)
            elif steps[-1].link and link.relation == "=":
                self._remember(link, statement)
        return steps

    def _remember(self, link: Link, statement: Statement) -> None:
        """One that holds as it stands, or has no value, gives later lines nothing."""
        premise = Premise(link.left, link.right, statement.source)
        names = names_in(link.left, self.scope) | names_in(link.right, self.scope)
        if not any(map(can_be_unknown, names)) or {r"\int", r"\sum"} & set(link.tokens):
            return
        if (problem := screened(link)) and not problem.agrees:
            self.premises = [*self.premises, premise][-MAX_PREMISES:]

    def _is_new(self, head: Head) -> bool:
        """Whether neither the document nor custom has given the name a meaning."""
        if medium.is_of_the_medium(head.name) and not head.parameters or head.family or head.name in CONSTANTS:
            return False
        if space.is_geometric(head.name) or (head.name.is_coordinate and not head.parameters):
            return False
        found = bindings.reference(self.scope, head.factors[0])
        if found and self.scope.bindings[found.key].formulas:
            return False
        if head.name.undotted != head.name and self._has_formula(head.name.undotted):
            return False
        vector = bindings.vector_of(head.name) or (head.name._replace(style="vector"),)
        is_part = not head.name.style and vector[0] in self.scope.bindings
        return not is_part and not bindings.given_components(self.scope, head.name)

    def _new_name(self, head: Head, chain: Chain, statement: Statement) -> Step | None:
        if not chain.relations or chain.relations[0] not in (*EQUALS, r"\approx", r"\simeq") or not self._is_new(head):
            return None
        link = Link(chain.sides[0], chain.relations[0], chain.sides[1], self.scope, statement.setting)
        if statement.setting.is_declared_identity or self._reaches(link.right, head.name):
            return None
        if waves.recurs(self.scope, head.factors[0], link.right):
            return None
        if not self._can_define(head, link.right):
            return Step(link.tokens, "definition", f"it gives {head.name.text} a value")
        is_firm = link.relation in DEFINING or statement.defines
        key, formula = self._formula(head, link.right, statement._replace(defines=is_firm))
        link = link._replace(
            role=Role.DEFINITION, defines=f"it defines {head.name.text}", premises=tuple(self.premises)
        )
        self._define(key, head, formula)
        return Step(link.tokens, "definition", link.defines) if is_firm else _claim(link)

    def _restated(self, head: Head, chain: Chain, statement: Statement) -> Step | None:
        """The first link of a chain whose head has a meaning already."""
        relation, body = chain.relations[0], chain.sides[1]
        if relation not in (*EQUALS, *APPROXIMATE) or self._is_new(head) or is_list(body):
            return None
        after = chain.sides[2] if chain.relations[1:2] == ("=",) else ()
        link = Link(chain.sides[0], "=" if relation in DEFINING else relation, body, self.scope, statement.setting)
        link = link._replace(after=after, premises=tuple(self.premises))
        statement = statement._replace(defines=statement.defines or relation in DEFINING)
        if statement.setting.is_declared_identity or head.parameters is None:
            return _claim(link)
        key, formula = self._formula(head, body, statement)
        found = bindings.reference(self.scope, head.factors[0])
        known = self.scope.bindings[found.key].formulas if found else ()
        if any(other.origin is Origin.DIRECTIVE for other in known):
            return _claim(link)
        if repeated := next((other for other in known if other.body == body and found and found.key == key), None):
            if repeated is not known[-1] and repeated.source.section < self.scope.section:
                self._store(key, Binding(head.name, known[: known.index(repeated) + 1]))
            return Step(link.tokens, "definition", f"it repeats {repeated.source}")
        problem = screened(link)
        if known or (problem and problem.reader.trace.used and not head.family and self._is_derived(head)):
            return _claim(self._compare(head, link, problem, key, formula, known))
        if self._is_derived(head):
            return _claim(self._compare(head, link, None, key, formula, known))
        return self._against_custom(head, link, problem, key, formula)

    def _is_derived(self, head: Head) -> bool:
        """Whether it is a part of a defined vector, or a vector whose parts are defined."""
        is_customary = head.family or head.name.is_coordinate or head.name in CONSTANTS
        return not (is_customary or medium.is_of_the_medium(head.name) or space.is_geometric(head.name))

    def _compare(
        self, head: Head, link: Link, problem: Problem | None, key: Name, formula: Formula, known: tuple[Formula, ...]
    ) -> Link:
        """Files a second formula for a name, and gives the link its role."""
        used = problem.reader.trace.used if problem else {}
        if any(other.origin is Origin.DIRECTIVE for other in used.values()) and not known:
            return link
        through = frozenset(used).union(*(other.derived_from for other in used.values())) - {key}
        earlier = used.get(key) or (
            known[-1] if known else max(used.values(), key=lambda f: f.source.entry, default=None)
        )
        after = f", after {earlier.source}" if earlier else ""
        link = link._replace(role=Role.RESTATEMENT, defines=f"it defines {head.name.text} anew{after}")
        can_define = self._can_define(head, formula.body)
        derived = replace(formula, derived_from=through, is_explicit=not _OPERATORS & set(formula.body))
        is_special = link.relation in APPROXIMATE or bool(
            problem and (problem.ranges.limits or problem.ranges.narrowed)
        )
        if problem is None or earlier is None:
            if can_define:
                self._define(key, head, formula)
            return link
        if problem.agrees:
            if can_define:
                self._add(key, head, derived, as_rival=is_special)
            return link
        if not can_define:
            self._remember(link, Statement(formula.source, link.setting))
        is_first = not (known and earlier.is_explicit)  # the first time that it is worked out
        is_elsewhere = earlier.source.section < self.scope.section and not is_first
        is_other_region = earlier.is_conditional and formula.is_conditional and not is_first
        is_length = bindings.LENGTH in problem.reader.trace.guesses.values()
        if all(problem.unshared) or formula.is_firm or is_elsewhere or is_other_region or is_length:
            if can_define:
                self._define(key, head, formula)
            return link._replace(role=Role.NEW_CASE)
        if can_define and is_special:
            self._add(key, head, derived, as_rival=True)
        elif (
            can_define
            and is_first
            and (factor_of(problem, {}) or not (problem.unshared[1] or problem.has_lost_a_symbol))
        ):
            self._add(key, head, replace(derived, conflicts_with=earlier.source), as_rival=True)
        elif can_define:
            self._define(key, head, formula, rival=earlier if known else None)
        return link._replace(role=Role.EVALUATION if is_first else Role.RESTATEMENT)

    def _work_out(self, head: Head, link: Link, statement: Statement) -> None:
        """A later member of a chain that starts with a name is a formula for it too."""
        key, formula = self._formula(head, link.right, statement._replace(defines=False))
        known = self.scope.bindings.get(key, Binding(head.name, ())).formulas
        if not known or known[-1].origin is Origin.DIRECTIVE or not self._can_define(head, link.right):
            return
        if link.relation in APPROXIMATE and not letters(link.right) - {"Omega"}:
            return
        problem = screened(link._replace(left=head.tokens))
        used = problem.reader.trace.used if problem else {}
        through = frozenset(used).union(*(other.derived_from for other in used.values())) - {key}
        derived = replace(formula, derived_from=through, is_explicit=not _OPERATORS & set(link.right))
        derived = replace(derived, is_firm=known[-1].is_firm, is_local=known[-1].is_local)
        if problem is None or problem.agrees:
            self._add(key, head, derived, as_rival=bool(problem and problem.ranges.narrowed))
        elif link.relation in APPROXIMATE or problem.ranges.limits:
            self._add(key, head, derived, as_rival=True)
        elif problem.unshared[1] and not factor_of(problem, {}):  # P = I²R/2 = 36.5 I², and both hold
            self._remember(link, statement)
            self._add(key, head, derived, as_rival=False)
        else:
            self._add(key, head, replace(derived, conflicts_with=known[-1].source), as_rival=True)

    def _against_custom(self, head: Head, link: Link, problem: Problem | None, key: Name, formula: Formula) -> Step:
        """A formula for a special function, a coordinate or a constant: a claim, or a meaning of the document's own."""
        name, body = head.name, link.right
        is_evident = name == Name("pi") or bool(
            head.family and special.is_evident(self.scope, head.factors, head.family)
        )
        if (problem and problem.agrees) or link.relation in APPROXIMATE or (problem is None and is_evident):
            return _claim(link)
        own = link._replace(role=Role.OWN_MEANING, defines=f"it gives {name.text} a meaning of its own")
        if not self._can_define(head, body):
            is_claim = head.family or name in CONSTANTS or self._reaches(body, name)
            return _claim(link) if is_claim else Step(link.tokens, "definition", f"it gives {name.text} a value")
        is_related = bool(problem and problem.reader.knows(Use.MEDIUM_RELATION) and medium.is_of_the_medium(name))
        has_own_symbols = problem is None or bool(problem.unshared[1])
        is_label = bool(head.indices and not formula.indices and not (problem and problem.ranges.narrowed))
        if (
            is_evident
            and head.family in (Topic.HARMONIC, Topic.LEGENDRE)
            and (formula.is_firm or len(head.indices) + bool(head.factors[0].sup) > 1)
        ):
            if not is_label and not self._agrees_in_some_phase(link):
                self.scope = replace(self.scope, renormalised=self.scope.renormalised | {head.family})
            return _claim(own)
        if head.factors[0].sup and head.family and not head.name.tag:
            return _claim(link)
        if has_own_symbols or (is_label and not is_evident) or not (head.family or is_related):
            self._define(key, head, formula)
            return _claim(own) if problem and not has_own_symbols else Step(link.tokens, "definition", own.defines)
        if not is_evident:
            self._add(key, head, formula, as_rival=True)
        if is_related or (formula.is_firm and not is_evident):
            return _claim(own)
        return _claim(link if is_evident else link._replace(defines=own.defines))

    def _agrees_in_some_phase(self, link: Link) -> bool:
        for phase in Phase:
            scope = replace(link.scope, conventions=link.scope.conventions | {Phase: Fact(phase)})
            if (problem := screened(link._replace(scope=scope))) and problem.agrees:
                return True
        return False

    def _step(self, link: Link, statement: Statement) -> Step:
        """A link that does not start a chain with a name."""
        tokens, relation = link.tokens, link.relation
        left, right = (head_of(side, link.scope) for side in (link.left, link.right))
        is_new = [head is not None and self._is_new(head) for head in (left, right)]
        if is_list(link.left) or is_list(link.right):
            return Step(tokens, "definition", "it lists values")
        if relation in (*DEFINING, r"\eqqcolon") and right and is_new[1] and self._can_define(right, link.left):
            key, formula = self._formula(right, link.left, statement._replace(defines=True))
            self._define(key, right, formula)
            return Step(tokens, "definition", f"it defines {right.name.text}")
        if relation in DEFINING:
            link = link._replace(relation="=", role=Role.OWN_MEANING, defines="it states a convention")
            return Step(tokens, link=link)
        if relation in (r"\to", r"\mapsto") and left and not left.family and not left.parameters:
            return Step(tokens, "definition", "it states a limit or a substitution")
        if repeated := next((p for p in link.premises if {p.left, p.right} == {link.left, link.right}), None):
            link = link._replace(premises=(), defines=f"it repeats {repeated.source}")
        if relation in (*EXACT, *APPROXIMATE):
            return _claim(link)
        is_computed = any(token[1:] in t.FUNCTIONS or token in ("(", "^", *_OPERATORS) for token in tokens)
        is_numeric = not letters(link.left) | letters(link.right)
        if relation in ORDERS and not any(is_new) and (is_computed or is_numeric or link.setting.is_declared_identity):
            return _claim(link)
        if relation == r"\propto":
            return Step(tokens, "undecided", "a proportionality is not checked")
        return Step(tokens, "definition", "it states a condition")
