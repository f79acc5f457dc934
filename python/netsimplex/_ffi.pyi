# The module is generated from netsimplex.h when the wheel is built.
from typing import Any

ffi: Any
