// Statements as one Fortran program. Its first argument picks one, and the rest are those of harness/measure.js.
import { itemsOf, variablesOf } from './statement.js';

function itemText({ shape, variables, length }) {
  const [{ name }] = variables;
  if (shape === 'rows') return `(${rowText(variables)}, j=1,${length})`;
  return { scalar: `${name}(i)`, array: `${name}(:,i)`, transposed: `transpose(${name})` }[shape];
}

const rowText = (variables) => variables.map(({ name }) => `${name}(j,i)`).join(', ');

/** The lines of the transfer, which go in a loop over `i`. */
export function fortranTransfer(statement, op) {
  const { fmt, internal } = statement;
  const items = itemsOf(statement);
  const control = [internal ? 'lines(i)' : 'u', ...(fmt ? [fmt === '*' ? fmt : `'${fmt}'`] : [])].join(', ');
  const [{ shape, length, variables }] = items;
  if (fmt === '*' && shape === 'rows')
    return [`do j = 1, ${length}`, `  ${op} (${control}) ${rowText(variables)}`, 'end do'];
  return [`${op} (${control}) ${items.map(itemText).join(', ')}`];
}

function extents({ shape, length, side }, repeats) {
  if (shape === 'scalar') return [repeats];
  return shape === 'transposed' ? [side, side] : [length, repeats];
}

function subroutine({ statement, op }, index) {
  const { fmt, internal, repeats = 1, open } = statement;
  const variables = variablesOf(statement);
  const names = variables.map(({ name }) => name).join(', ');
  const specifiers = Object.entries({
    ...(op === 'write' ? { status: 'replace', action: 'write' } : { status: 'old', action: 'read' }),
    ...(!fmt && { form: 'unformatted' }),
    ...open,
  }).map(([name, value]) => `${name}='${value}'`);
  const opening = `open (newunit=u, file=trim(file), ${specifiers.join(', ')})`;
  const blank = ({ type }) => ({ character: "''", logical: '.false.' })[type] ?? '0';
  const when = (condition, ...lines) => (condition ? lines : []);
  return [
    `subroutine statement${index}()`,
    ...variables.map((v) => `${v.fortran}, allocatable :: ${v.name}(${extents(v, repeats).fill(':')})`),
    ...when(internal, `character(${internal}), allocatable :: lines(:)`),
    'integer :: u, i, j',
    ...variables.map((v) => `allocate (${v.name}(${extents(v, repeats)}))`),
    ...when(internal, `allocate (lines(${repeats}))`),
    ...when(op === 'write', 'call open_bytes(u, values)', `read (u) ${names}`, 'close (u)'),
    'do while (asked())',
    ...when(op === 'read', ...variables.map((v) => `${v.name} = ${blank(v)}`)),
    'call system_clock(start)',
    ...when(!internal, opening),
    `do i = 1, ${repeats}`,
    ...fortranTransfer(statement, op),
    'end do',
    ...when(!internal, 'close (u)'),
    'call answer()',
    'end do',
    ...when(internal, opening, "write (u, '(A)') lines", 'close (u)'),
    ...when(op === 'read', 'call open_bytes(u, result)', `write (u) ${names}`, 'close (u)'),
    'end subroutine',
  ].join('\n');
}

/** `jobs` are `{ statement, op }`, picked by their index. */
export const fortranProgram = (jobs) => `module statements
use, intrinsic :: iso_fortran_env, only: input_unit, output_unit
implicit none
character(4096) :: file, values, result
integer(8) :: start
contains

logical function asked()
  integer :: status
  read (input_unit, *, iostat=status)
  asked = status == 0
end function

subroutine answer()
  integer(8) :: finish, rate
  call system_clock(finish, rate)
  write (output_unit, '(I0)') nint(real(finish - start, 8) * 1d9 / rate, 8)
  flush (output_unit)
end subroutine

subroutine open_bytes(u, path)
  integer, intent(out) :: u
  character(*), intent(in) :: path
  open (newunit=u, file=trim(path), access='stream', form='unformatted')
end subroutine

${jobs.map(subroutine).join('\n\n')}
end module

program worker
use statements
character(12) :: which
call get_command_argument(1, which)
call get_command_argument(9, file)
call get_command_argument(10, values)
call get_command_argument(11, result)
select case (which)
${jobs.map((_, index) => `case ('${index}')\n  call statement${index}()`).join('\n')}
end select
end program
`;
