"""How Excel's functions take a range in a formula that is not an array formula.

Where one value is wanted, Excel takes the range's cell in the formula's own row or column (implicit intersection,
shown as @). The engine would calculate a whole array instead, so the cell must be chosen before it sees the formula.
"""

from enum import Enum, auto


class Wants(Enum):
    VALUE = auto()  # a range is intersected
    RANGE = auto()  # a range stays whole, but one under an operator is intersected
    ARRAY = auto()  # nothing is intersected, at any depth


_ALL_VALUES = frozenset(
    """ABS ACOS ACOSH ADDRESS ASIN ASINH ATAN ATAN2 ATANH CEILING CEILING.MATH CHAR CLEAN CODE COMBIN CONCATENATE
    CONVERT COS COSH COT CSC DATE DATEDIF DATEVALUE DAY DAYS DEGREES DOLLAR EDATE EOMONTH ERROR.TYPE EVEN EXACT EXP
    FACT FIND FIXED FLOOR FLOOR.MATH FV HOUR HYPERLINK INDIRECT INT ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA
    ISNONTEXT ISNUMBER ISODD ISTEXT LEFT LEN LN LOG LOG10 LOWER MID MINUTE MOD MONTH MROUND NORM.DIST NORM.INV
    NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV NOT NUMBERVALUE ODD PMT POWER PROPER PV QUOTIENT RADIANS
    REPLACE REPT RIGHT ROUND ROUNDDOWN ROUNDUP SEARCH SEC SECOND SIGN SIN SINH SQRT SUBSTITUTE T.INV TAN TANH TEXT TIME
    TIMEVALUE TINV TRIM TRUNC UNICHAR UNICODE UPPER VALUE WEEKDAY WEEKNUM YEAR YEARFRAC""".split()
)
_ALL_ARRAYS = frozenset(
    """AGGREGATE BYCOL BYROW CHOOSECOLS CHOOSEROWS CORREL COVAR DROP EXPAND FILTER FORECAST FORECAST.LINEAR FREQUENCY
    GROWTH HSTACK INDEX INTERCEPT LAMBDA LET LINEST LOGEST LOOKUP MAKEARRAY MAP MDETERM MINVERSE MMULT MODE PEARSON
    REDUCE RSQ SCAN SLOPE SORT SORTBY STEYX SUMPRODUCT SUMX2MY2 SUMX2PY2 SUMXMY2 TAKE TOCOL TOROW TREND UNIQUE VSTACK
    WRAPCOLS WRAPROWS XLOOKUP XMATCH""".split()
)
_VALUE_POSITIONS = {
    **dict.fromkeys(("VLOOKUP", "HLOOKUP"), (0, 2, 3)),
    **dict.fromkeys(("MATCH", "RANK", "RANK.EQ"), (0, 2)),
    **dict.fromkeys(("IF", "CHOOSE", "IFERROR", "IFNA", "SWITCH", "LOOKUP", "XLOOKUP", "XMATCH"), (0,)),
    **dict.fromkeys(("FORECAST", "FORECAST.LINEAR"), (0,)),
    **dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF", "LARGE", "SMALL", "PERCENTILE", "QUARTILE"), (1,)),
    **dict.fromkeys(("INDEX", "OFFSET"), (1, 2, 3, 4)),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), tuple(range(2, 255, 2))),
    "COUNTIFS": tuple(range(1, 255, 2)),
    "IFS": tuple(range(0, 255, 2)),
}
_CHOOSERS = frozenset(("IF", "IFS", "CHOOSE", "IFERROR", "IFNA", "SWITCH"))  # pass an argument on as their result

GIVE_REFERENCES = frozenset(("INDEX", "OFFSET", "INDIRECT", "XLOOKUP"))


def argument_wants(function: str, position: int, result: Wants) -> Wants:
    if result is Wants.ARRAY:
        return result
    if function in _ALL_VALUES or position in _VALUE_POSITIONS.get(function, ()):
        return Wants.VALUE
    if function in _CHOOSERS:
        return result
    return Wants.ARRAY if function in _ALL_ARRAYS else Wants.RANGE
