"""Answering the import dialog's questions as a planner does, with no browser."""

import re
import shutil
from pathlib import Path

from cmavs_gamspy import load_case
from cmavs_gamspy.web.state.folder import WorkFolder
from cmavs_gamspy.web.state.importing.file_import import FileImport
from cmavs_gamspy.web.state.importing.kinds import CASE_KINDS
from cmavs_gamspy.web.state.importing.question import Control

FAULTS = Path(__file__).parents[1] / "web" / "faults"
FOR_COMMANDS = re.compile(r"\s--[a-z]{2}|`|mapping|\.yaml|\blines? \d")


class Importing:
    """A file that is not in the folder is copied from the faults. Every review is checked for
    words that belong to the command line.
    """

    def __init__(self, root, file, kinds=CASE_KINDS, database=""):
        if not (root / file).exists():
            shutil.copy(FAULTS / file, root)
        self.root, self.file = root, FileImport(WorkFolder(root), file, kinds, database)
        self._look()

    def _look(self):
        self.review = self.file.review()
        self.asked = {each.label: each for each in self.review.questions}
        assert [line for line in self.words if FOR_COMMANDS.search(line)] == []

    @property
    def words(self):
        told = [*self.review.needs, *(f"{x.hint} {x.error}" for x in self.asked.values())]
        if preview := self.review.preview:
            told += [preview.headline, *preview.warnings]
            told += (line for lines in preview.remarks.values() for line in lines)
        return told

    @property
    def open(self):
        return [label for label, each in self.asked.items() if each.is_open]

    def says(self, words):
        return any(words in line for line in self.words)

    def answer(self, answers):
        """By the label of each question. A choice is given by the words that it begins with."""
        for label, value in answers.items():
            question = self.asked[label]
            if question.control == Control.CHOICE:
                like = [key for key, words in question.options.items() if words.startswith(value)]
                value = min(like, key=lambda key: len(question.options[key]))
            self.file.answer(question, value)
            self._look()
        return self

    def commit(self):
        assert self.review.needs == []
        return self.file.commit(self.review).name

    def case(self):
        return load_case(self.root / self.commit())
