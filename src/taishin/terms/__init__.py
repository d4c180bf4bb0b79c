"""The glossary: each quantity's symbol, Japanese and English title and unit, one to a line.

A formula takes its entry as `computed(*terms.SHEAR_FORCE, ...)`.
"""

from taishin.terms.buried import *
from taishin.terms.common import *
from taishin.terms.concrete import *
from taishin.terms.foundations import *
from taishin.terms.gates import *
from taishin.terms.levees import *
from taishin.terms.loads import *
from taishin.terms.piers import *
from taishin.terms.site import *
from taishin.terms.slopes import *
from taishin.terms.standards import *
from taishin.terms.walls import *
