! Writes or reads one array of the type ELEMENT, which is defined when compiling.
! Usage: exchange write|read FILE NX NY text FORMAT
!        exchange write|read FILE NX NY unformatted|rows|stream BYTE_ORDER
! The values come from, or go to, the file "memory": a plain image of the array.
program exchange
  implicit none
  ELEMENT, allocatable :: a(:, :)
  character(200) :: action, file, layout, detail
  integer :: j, ios
  character :: extra

  action = argument(1)
  file = argument(2)
  allocate (a(number(3), number(4)))
  layout = argument(5)
  detail = argument(6)

  if (layout == 'text') then
    open (10, file=file, action=action)
  else if (layout == 'stream') then
    open (10, file=file, action=action, access='stream', convert=detail)
  else
    open (10, file=file, action=action, form='unformatted', convert=detail)
  end if

  if (action == 'write') then
    open (11, file='memory', access='stream', status='old')
    read (11) a
    if (layout == 'rows') then
      do j = 1, size(a, 2)
        write (10) a(:, j)
      end do
    else if (layout /= 'text') then
      write (10) a
    else if (detail == '*') then
      write (10, *) a
    else
      write (10, detail) a
    end if
  else
    if (layout == 'rows') then
      do j = 1, size(a, 2)
        read (10) a(:, j)
      end do
    else if (layout /= 'text') then
      read (10) a
    else if (detail == '*') then
      read (10, *) a
    else
      read (10, detail) a
    end if

    if (layout == 'text') then
      read (10, '(A)', iostat=ios) extra
    else
      read (10, iostat=ios) extra
    end if
    if (.not. is_iostat_end(ios)) error stop 'the file holds more than the array'

    open (11, file='memory', access='stream', status='replace')
    write (11) a
  end if

contains

  character(200) function argument(n)
    integer, intent(in) :: n
    call get_command_argument(n, argument)
  end function

  integer function number(n)
    integer, intent(in) :: n
    character(200) :: text
    text = argument(n)
    read (text, *) number
  end function

end program
