! Unformatted sequential records. Compiler options choose the markers and the byte order.
program records
  implicit none
  integer :: i

  open (10, file='result', status='new', form='unformatted')
  write (10) 3, 4, 'temperature     '
  write (10) (i / 4.0, i=1, 12)
  write (10)
  write (10) -1_1, 2_2, -huge(0_8), 0.1d0, (1.5, -2.0), .true.
end program
