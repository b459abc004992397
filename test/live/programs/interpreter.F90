! Plays scripted I/O cases and records what the run-time library does. script.js writes the script and reads the results.
! Usage: interpreter OFFSET, in a folder that holds "script"; OFFSET is the byte at which to start, from 0.

! An I/O list is fixed at compile time, so each item visits every type in an implied DO that runs once or not at all.
#define SLOT(code, array) (array(first(k):last(k)), j = 1, merge(1, 0, types(k) == code))
#define STRINGS (text(first(k) + (j - 1) * width(k):first(k) + j * width(k) - 1), j = 1, merge(counts(k), 0, types(k) == 10))
#define ITEMS (SLOT(1, i8), SLOT(2, i16), SLOT(3, i32), SLOT(4, i64), SLOT(5, r32), SLOT(6, r64), SLOT(7, c32), SLOT(8, c64), SLOT(9, flags), STRINGS, k = 1, size(types))
#define OUTCOME iostat=ios, iomsg=message
#define READ_MODES blank=blank, decimal=decimal, pad=pad, round=round
#define WRITE_MODES decimal=decimal, round=round, sign=sign
#define CONNECTION unit, file='case', status=status, action=action, access=access, form=form, OUTCOME
#define UNIT_MODES READ_MODES, sign=sign, delim=delim

program interpreter
  use, intrinsic :: iso_c_binding
  implicit none

  interface
    integer(c_int) function set_alarm(seconds) bind(c, name='alarm')
      import :: c_int
      integer(c_int), value :: seconds
    end function
  end interface

  integer, parameter :: script = 20, results = 21, unit = 22, capacity = 2**20

  ! Views of one pool, so that values come and go as bit patterns and never pass through the code under test.
  complex(8), target :: pool(capacity / 16)
  integer(1), pointer :: i8(:)
  integer(2), pointer :: i16(:)
  integer(4), pointer :: i32(:)
  integer(8), pointer :: i64(:)
  real(4), pointer :: r32(:)
  real(8), pointer :: r64(:)
  complex(4), pointer :: c32(:)
  complex(8), pointer :: c64(:)
  logical(4), pointer :: flags(:)
  character(capacity), pointer :: text

  integer, allocatable :: types(:), first(:), last(:), counts(:), width(:)
  character(:), allocatable :: fmt, advance, blank, decimal, delim, pad, round, sign
  character(200) :: message
  integer :: ios, rec, pos, offset
  logical :: has_modes

  call map_pool()
  call get_command_argument(1, message)
  read (message, *) offset
  open (script, file='script', access='stream', status='old', action='read')
  open (results, file='results', access='stream', status='replace')
  read (script, pos=offset + 1)
  do while (next_integer() == 1)
    ! A case that hangs dies of SIGALRM, and the driver goes on from the next one.
    ios = set_alarm(3)
    call play_case()
    flush (results)
  end do

contains

  subroutine map_pool()
    call c_f_pointer(c_loc(pool), i8, [capacity])
    call c_f_pointer(c_loc(pool), i16, [capacity / 2])
    call c_f_pointer(c_loc(pool), i32, [capacity / 4])
    call c_f_pointer(c_loc(pool), i64, [capacity / 8])
    call c_f_pointer(c_loc(pool), r32, [capacity / 4])
    call c_f_pointer(c_loc(pool), r64, [capacity / 8])
    call c_f_pointer(c_loc(pool), c32, [capacity / 8])
    call c_f_pointer(c_loc(pool), c64, [capacity / 16])
    call c_f_pointer(c_loc(pool), flags, [capacity / 4])
    call c_f_pointer(c_loc(pool), text)
  end subroutine

  integer function next_integer()
    read (script) next_integer
  end function

  subroutine next_string(string)
    character(:), allocatable, intent(out) :: string
    integer :: length
    length = next_integer()
    allocate (character(length) :: string)
    read (script) string
  end subroutine

  subroutine next_modes()
    call next_string(blank)
    call next_string(decimal)
    call next_string(delim)
    call next_string(pad)
    call next_string(round)
    call next_string(sign)
  end subroutine

  subroutine play_case()
    character(:), allocatable :: bytes
    integer :: step, steps, length

    call next_string(bytes)
    open (unit, file='case', access='stream', status='replace')
    write (unit) bytes
    close (unit)

    call connect()
    call report(0)
    steps = next_integer()
    do step = 1, steps
      call play_step()
    end do
    close (unit, iostat=ios)

    open (unit, file='case', access='stream')
    inquire (unit, size=length)
    deallocate (bytes)
    allocate (character(length) :: bytes)
    read (unit) bytes
    close (unit, status='delete')
    write (results) 0, length, bytes
  end subroutine

  subroutine report(used)
    integer, intent(in) :: used
    if (ios == 0) message = ''
    write (results) 1, ios, len_trim(message), trim(message), used, text(1:used)
  end subroutine

  subroutine connect()
    character(:), allocatable :: status, action, access, form, position, convert
    integer :: recl

    call next_string(status)
    call next_string(action)
    call next_string(access)
    call next_string(form)
    call next_string(position)
    call next_string(convert)
    call next_modes()
    recl = next_integer()

    if (form == 'formatted') then
      if (access == 'direct') then
        open (CONNECTION, UNIT_MODES, recl=recl)
      else if (recl > 0) then
        open (CONNECTION, UNIT_MODES, position=position, recl=recl)
      else
        open (CONNECTION, UNIT_MODES, position=position)
      end if
    else if (access == 'direct') then
      open (CONNECTION, convert=convert, recl=recl)
    else if (recl > 0) then
      open (CONNECTION, convert=convert, position=position, recl=recl)
    else
      open (CONNECTION, convert=convert, position=position)
    end if
  end subroutine

  subroutine play_step()
    character(:), allocatable :: op
    integer :: n, used

    call next_string(op)
    call next_string(fmt)
    call next_string(advance)
    call next_modes()
    has_modes = next_integer() == 1
    read (script) rec, pos, n
    if (allocated(types)) deallocate (types, first, last, counts, width)
    allocate (types(n), first(n), counts(n), width(n))
    read (script) types, first, counts, width, used
    read (script) text(1:used)
    last = first + counts - 1

    ! An error leaves the position indeterminate (12.11.2), so nothing after it can be compared.
    if (ios > 0) return
    select case (op)
    case ('write')
      call write_items()
    case ('read')
      call read_items()
    case ('rewind')
      rewind (unit, OUTCOME)
    case ('backspace')
      backspace (unit, OUTCOME)
    case ('endfile')
      endfile (unit, OUTCOME)
    case ('flush')
      flush (unit, OUTCOME)
    case default
      error stop 'unknown operation'
    end select
    call report(merge(used, 0, op == 'read'))
  end subroutine

  subroutine write_items()
    integer :: j, k
    if (len(fmt) == 0) then
      if (rec /= 0) then
        write (unit, rec=rec, OUTCOME) ITEMS
      else if (pos /= 0) then
        write (unit, pos=pos, OUTCOME) ITEMS
      else
        write (unit, OUTCOME) ITEMS
      end if
    else if (fmt == '*') then
      if (pos /= 0) then
        write (unit, *, pos=pos, delim=delim, WRITE_MODES, OUTCOME) ITEMS
      else if (has_modes) then
        write (unit, *, delim=delim, WRITE_MODES, OUTCOME) ITEMS
      else
        write (unit, *, OUTCOME) ITEMS
      end if
    else if (rec /= 0) then
      write (unit, fmt, rec=rec, WRITE_MODES, OUTCOME) ITEMS
    else if (pos /= 0) then
      write (unit, fmt, pos=pos, advance=advance, WRITE_MODES, OUTCOME) ITEMS
    else if (has_modes) then
      write (unit, fmt, advance=advance, WRITE_MODES, OUTCOME) ITEMS
    else if (advance == 'no') then
      write (unit, fmt, advance='no', OUTCOME) ITEMS
    else
      write (unit, fmt, OUTCOME) ITEMS
    end if
  end subroutine

  subroutine read_items()
    integer :: j, k
    if (len(fmt) == 0) then
      if (rec /= 0) then
        read (unit, rec=rec, OUTCOME) ITEMS
      else if (pos /= 0) then
        read (unit, pos=pos, OUTCOME) ITEMS
      else
        read (unit, OUTCOME) ITEMS
      end if
    else if (fmt == '*') then
      if (pos /= 0) then
        read (unit, *, pos=pos, READ_MODES, OUTCOME) ITEMS
      else if (has_modes) then
        read (unit, *, READ_MODES, OUTCOME) ITEMS
      else
        read (unit, *, OUTCOME) ITEMS
      end if
    else if (rec /= 0) then
      read (unit, fmt, rec=rec, READ_MODES, OUTCOME) ITEMS
    else if (pos /= 0) then
      read (unit, fmt, pos=pos, advance=advance, READ_MODES, OUTCOME) ITEMS
    else if (has_modes) then
      read (unit, fmt, advance=advance, READ_MODES, OUTCOME) ITEMS
    else if (advance == 'no') then
      read (unit, fmt, advance='no', OUTCOME) ITEMS
    else
      read (unit, fmt, OUTCOME) ITEMS
    end if
  end subroutine

end program
