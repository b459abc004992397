! The workloads in Fortran, for gfortran and flang. harness/measure.js describes the protocol.
program worker
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64, input_unit, output_unit
  implicit none
  character(*), parameter :: label = 'particle'
  character(:), allocatable :: layout, op, type, fmt, convert, file, text
  ! Arrays that the workload does not use are empty, so one I/O list loads or saves any dataset.
  real(real32), allocatable :: singles(:)
  real(real64), allocatable :: doubles(:), x(:), y(:), z(:)
  integer(int32), allocatable :: integers(:), id(:), picks(:)
  integer(int32) :: counted
  integer(int64) :: start, finish, rate
  integer :: total, n, u, status

  layout = argument(1)
  op = argument(2)
  type = argument(3)
  fmt = argument(4)
  convert = argument(6)
  text = argument(7)
  read (text, *) total
  file = argument(8)
  call load_values()

  do
    read (input_unit, *, iostat=status) n
    if (status /= 0) exit
    if (op == 'read') call clear_values()
    call system_clock(start, rate)
    call open_file()
    select case (op)
    case ('write')
      call write_pass()
    case ('read')
      call read_pass()
    case ('count')
      call count_pass()
    end select
    close (u)
    call system_clock(finish)
    write (output_unit, '(I0)') nint(real(finish - start, real64) * 1d9 / rate, int64)
    flush (output_unit)
  end do
  if (op /= 'write') call save_result()

contains

  function argument(position) result(value)
    integer, intent(in) :: position
    character(:), allocatable :: value
    integer :: length
    call get_command_argument(position, length=length)
    allocate (character(length) :: value)
    call get_command_argument(position, value)
  end function

  subroutine load_values()
    integer :: in_array, in_table, in_direct
    in_array = merge(total, 0, layout == 'text' .or. layout == 'record')
    in_direct = merge(total, 0, layout == 'direct')
    in_table = total - in_array - in_direct
    allocate (singles(merge(in_array, 0, type == 'real32')), integers(merge(in_array, 0, type == 'int32')))
    allocate (doubles(merge(in_array, 0, type == 'real64') + 8 * in_direct), picks(in_direct))
    allocate (x(in_table), y(in_table), z(in_table), id(in_table))
    open (newunit=u, file=argument(9), access='stream', form='unformatted', status='old', action='read')
    read (u) singles, doubles, integers, x, y, z, id, picks
    close (u)
  end subroutine

  subroutine clear_values()
    singles = 0
    doubles = 0
    x = 0
    y = 0
    z = 0
    id = 0
  end subroutine

  subroutine save_result()
    open (newunit=u, file=argument(10), access='stream', form='unformatted', status='replace')
    if (op == 'count') then
      write (u) counted
    else
      write (u) singles, doubles, x, y, z, id
    end if
    close (u)
  end subroutine

  subroutine open_file()
    character(7) :: state, action
    state = merge('replace', 'old    ', op == 'write')
    action = merge('write', 'read ', op == 'write')
    select case (layout)
    case ('direct')
      open (newunit=u, file=file, status=state, action=action, form='unformatted', access='direct', recl=64)
    case ('record', 'records')
      open (newunit=u, file=file, status=state, action=action, form='unformatted', convert=convert)
    case default
      open (newunit=u, file=file, status=state, action=action)
    end select
  end subroutine

  subroutine write_pass()
    integer :: i
    select case (layout)
    case ('text')
      if (fmt == '*') then
        write (u, *) singles(:n)
      else if (type == 'real32') then
        write (u, fmt) singles(:n)
      else if (type == 'real64') then
        write (u, fmt) doubles(:n)
      else
        write (u, fmt) integers(:n)
      end if
    case ('lines')
      do i = 1, n
        write (u, fmt) id(i), x(i), y(i), z(i), label
      end do
    case ('rows')
      write (u, fmt) (id(i), x(i), y(i), z(i), i=1, n)
    case ('record')
      write (u) singles(:n)
    case ('records')
      do i = 1, n
        write (u) id(i), x(i), y(i), z(i)
      end do
    end select
  end subroutine

  subroutine read_pass()
    character(len(label)) :: name
    integer :: i
    select case (layout)
    case ('text')
      if (fmt == '*') then
        read (u, *) singles(:n)
      else if (type == 'real32') then
        read (u, fmt) singles(:n)
      else
        read (u, fmt) doubles(:n)
      end if
    case ('lines')
      do i = 1, n
        read (u, fmt) id(i), x(i), y(i), z(i), name
        if (name /= label) error stop 'a line ends in the wrong label'
      end do
    case ('rows')
      read (u, fmt) (id(i), x(i), y(i), z(i), i=1, n)
    case ('record')
      read (u) singles(:n)
    case ('records')
      do i = 1, n
        read (u) id(i), x(i), y(i), z(i)
      end do
    case ('direct')
      do i = 1, n
        read (u, rec=picks(i)) doubles(8 * i - 7:8 * i)
      end do
    end select
  end subroutine

  subroutine count_pass()
    counted = 0
    do
      read (u, iostat=status)
      if (status /= 0) exit
      counted = counted + 1
      ! Only a warm-up stops short of the end of the file.
      if (counted == n .and. n < total) exit
    end do
  end subroutine

end program
