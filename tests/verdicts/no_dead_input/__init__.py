"""Each field, column and flag has a stated effect on the answer, or is listed as having none.

The names are drawn from the code, so a new one fails here until it has a case.
"""

import pytest

pytest.register_assert_rewrite(f"{__name__}.effects")
