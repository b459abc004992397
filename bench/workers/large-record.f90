! gfortran's side of ../large-record.js. Arguments: write|read, a path, a count.
program large_record
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none
  character(4096) :: op, path, text
  real(real64), allocatable :: values(:)
  integer(int64) :: n, i
  integer :: u

  call get_command_argument(1, op)
  call get_command_argument(2, path)
  call get_command_argument(3, text)
  read (text, *) n
  allocate (values(n))

  if (op == 'write') then
    do i = 1, n
      values(i) = i * 0.1_real64
    end do
    open (newunit=u, file=path, form='unformatted', status='replace', action='write')
    write (u) values
  else
    open (newunit=u, file=path, form='unformatted', status='old', action='read')
    read (u) values
    do i = 1, n
      if (values(i) /= i * 0.1_real64) error stop 'a value is wrong'
    end do
  end if
  close (u)
end program
