"""Made-up rates, and the means to lay them out as publishers do."""

import openpyxl

Q = [0.1, 0.2, 0.5, 1.0]
HALF = [0.05, 0.1, 0.25, 1.0]
LOW = [0.02, 0.04, 0.3, 1.0]
LOWER = [0.01, 0.03, 0.15, 1.0]


def annuity_due(rates, interest=0.05):
    """The plain sum, with q = 1 after the last rate."""
    total, alive = 0.0, 1.0
    for years, q in enumerate([*rates, 1.0]):
        total += alive / (1 + interest) ** years
        alive *= 1 - q
    return total


def survivors(rates, radix=100000):
    alive = [radix]
    for q in rates[:-1]:
        alive.append(alive[-1] * (1 - q))
    return alive


def life_table(rates):
    """Columns of l, d, q and e."""
    alive = survivors(rates)
    expectancy = [annuity_due(rates[n:], 0) - 0.5 for n in range(len(rates))]
    return [alive, [lx * q for lx, q in zip(alive, rates, strict=True)], rates, expectancy]


def body(*columns, first_age=60, lead=""):
    """Lines of age and values. A column may be shorter than the others, or hold None."""
    count = max(map(len, columns))
    cells = [["" if n >= len(column) or column[n] is None else column[n] for column in columns] for n in range(count)]
    return "".join(f"{lead}{first_age + n},{','.join(map(str, row))}\n" for n, row in enumerate(cells))


def save_book(path, sheets, merged=()):
    """Each sheet is given as comma-separated text. `merged` are ranges of the first."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append([_typed(cell) for cell in line.split(",")])
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    book.save(path)
    return path


def _typed(cell):
    try:
        return float(cell) if not cell.endswith("+") else cell
    except ValueError:
        return cell or None
