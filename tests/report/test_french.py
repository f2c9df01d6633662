"""French as a French reader expects it: its typography, one word an idea, and no English left in symbols or help."""

import argparse
import ast
import errno
import re

import pytest
from measuring import example
from messages import ROOT

from palier import resources
from palier.catalog import find
from palier.cli.main import main
from palier.core import Step, analyse, load
from palier.core.plumbing.storage import write_failure
from palier.report.formulas import subscripts
from palier.report.formulas.tree import is_symbol, step_text, symbol_html, symbol_text
from palier.report.language import use_language

FRENCH = resources.translations("fr")._messages


def without_code(text):
    """Blanks, ratios, commands and keys follow no language's typography."""
    return re.sub(r"{[^}]*}|%\(\w+\)[sr]|%[sr]|`[^`]*`|\d:\d+|\[?:UNITÉ", "x", text)


@pytest.mark.parametrize(
    ("fault", "pattern"),
    [
        ("a double sign needs a no-break space before it", r"(?<![\u00a0\u202f])[:;?!%»]"),
        ("« needs a no-break space after it", r"«(?![\u00a0\u202f])"),
        ("quotation marks and apostrophes are « » and ’", r"[\"'“”]"),
        ("the decimal mark is a comma", r"(?<!classe )(?<![\d,])\d+\.\d+(?![\d,])"),
        ("three points are one sign", r"\.\.\."),
        ("two spaces", r"  "),
    ],
)
def test_typography(fault, pattern):
    assert [text for text in FRENCH.values() if re.search(pattern, without_code(text))] == [], fault


@pytest.mark.parametrize(
    ("avoided", "chosen"),
    [
        (r"(?<!centre de )(?<!centres de )poussée", "effort axial, charge axiale"),
        (r"méthode classique", "méthode catalogue"),
        (r"cycle de charge", "cycle de fonctionnement"),
        (r"écrasement", "course de précharge, déflexion"),
        (r"(?<!moment de )basculement", "rotulage"),
        (r"labyrinthe", "chicane"),
        (r"circlip", "anneau élastique"),
        (r"limite d’élasticité", "limite élastique"),
        (r"remède", "solution"),
        (r"\br/min", "tr/min"),
    ],
)
def test_one_word_an_idea(avoided, chosen):
    assert [text for text in FRENCH.values() if re.search(avoided, text, re.IGNORECASE)] == [], f"write: {chosen}"


# Read alike in both languages, or made of initials, as in d_amin, D_pw and M_xy.
SHARED = re.compile(r"[a-z]?(?:min|max)|tot(?:min|max)?|lim|par|osc|[a-z]{0,2}")


def written_symbols():
    """What follows a label in a call, as in Field(N_("Life"), "L_run"), and the names of a step's values."""
    for path in [*(ROOT / "core").rglob("*.py"), *(ROOT / "report").rglob("*.py")]:
        text = path.read_text(encoding="utf-8")
        for call in ast.walk(ast.parse(text)) if "_(" in text or ".step(" in text else ():
            match call:
                case ast.Call(args=[ast.Call(func=ast.Name("_" | "N_")), ast.Constant(str(name)), *_rest]):
                    yield from [name] if getattr(call.func, "id", "") != "InputError" else []
            match call:
                case ast.Call(func=ast.Attribute(attr="step"), keywords=keywords):
                    yield from (keyword.arg for keyword in keywords if keyword.arg)


def calculated_symbols():
    for path in resources.examples():
        for step in analyse(load(path, find), advice=False).working:
            yield from (step.symbol, *step.values)


def test_every_subscript_is_translated_or_reads_alike_in_french():
    names = {name for name in (*written_symbols(), *calculated_symbols()) if "_" in name and is_symbol(name)}
    assert {"L_run", "G_mean", "F_pair"} <= names
    left = {
        name
        for name in names
        for word in re.findall("[a-z]+", symbol_html(name).partition("<sub>")[2].removesuffix("</sub>"))
        if not SHARED.fullmatch(word) and not subscripts.WORD.search(word)
    }
    assert left == set(), "add their words to report/formulas/subscripts.py"
    assert all(FRENCH[word].startswith("_") for word in subscripts.WORDS)


def test_a_subscript_changes_on_display_only():
    step = Step("", "", "", "J_2run", "G_mean + rho", {"G_mean": 1.5, "rho": 1.0}, 2.5, "", "", "")
    assert step_text(step) == "J2run = Gmean + ρ = 1.5 + 1 = 2.5"
    use_language("fr")
    assert step_text(step) == "J2serv = Gmoy + ρ = 1,5 + 1 = 2,5"
    assert (symbol_text("K_off"), symbol_html("L_run")) == ("Kdéc", "<i>L</i><sub>serv</sub>")
    assert [symbol_text(name) for name in ("G_opmax", "k_aclass", "d_min", "theta_in")] == [
        "Gfoncmax", "kacl", "dmin", "θent",
    ]  # fmt: skip
    assert "L_run" in {step.symbol for step in analyse(example("life-countershaft")).working}


@pytest.mark.parametrize("command", [[], ["calc"], ["report"], ["drawing"], ["exercise"], ["select"], ["catalog"]])
def test_the_help_is_french(command, capsys):
    with pytest.raises(SystemExit):
        main([*command, "--help", "--lang=fr"])
    text = capsys.readouterr().out
    assert text.startswith("utilisation\u00a0: palier")
    assert not re.findall(r"\b(?:the|of|by|and|or|show|write|FILE|OUTPUT|positional)\b", text)


def test_a_wrong_command_is_refused_in_french_and_argparse_is_left_as_it_was(capsys):
    own = argparse._
    with pytest.raises(SystemExit):
        main(["calc", "--lang", "fr"])
    assert "erreur\u00a0: il manque les arguments suivants\u00a0: FICHIER" in capsys.readouterr().err
    assert argparse._ is own


def test_the_systems_refusal_is_french():
    use_language("fr")
    assert "(le disque est plein)" in write_failure("a.pdf", OSError(errno.ENOSPC, "No space left on device"))
