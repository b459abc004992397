! Reads each group G from standard input and writes it out again. The arguments are DECIMAL and DELIM.
program exchange_namelists
  implicit none
  type :: point
    integer :: k
    real :: v(0:1)
    character(3) :: s
    complex(8) :: u(4)
  end type
  integer :: n, q(-1:12), m(2, 3), status
  integer(1) :: b
  integer(8) :: big
  real :: x(7)
  real(8) :: y(7)
  complex :: z(8)
  complex(8) :: w
  logical :: l(4)
  character(6) :: c, names(3)
  type(point) :: p, d(2, 0:1)
  character(200) :: message
  character(20) :: decimal, delim
  namelist /g/ n, q, m, b, big, x, y, z, w, l, c, names, p, d

  call get_command_argument(1, decimal)
  call get_command_argument(2, delim)
  do
    n = 0; q = 0; m = 0; b = 0; big = 0; x = 0; y = 0; z = 0; w = 0; l = .false.; c = 'abcdef'; names = ''
    p = point(0, 0, '', 0); d = p
    read (*, g, decimal=decimal, iostat=status, iomsg=message)
    if (status < 0) exit
    if (status > 0) error stop trim(message)
    write (*, g, decimal=decimal, delim=delim)
  end do
end program
