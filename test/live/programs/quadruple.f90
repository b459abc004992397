! Checks REAL(16) values against the doubles that they were made from, and writes some that need rounding.
program quadruple
  implicit none
  real(8), allocatable :: doubles(:)
  real(16), allocatable :: quads(:)
  integer :: n

  read (*, *) n
  allocate (doubles(n), quads(n))
  open (10, file='ours', form='unformatted', status='old')
  read (10) doubles
  read (10) quads
  if (any(transfer(quads, [0_8]) /= transfer(real(doubles, 16), [0_8]))) error stop 'the bits differ'
  print *, quads

  open (11, file='theirs', form='unformatted', status='replace')
  write (11) quads/3
  write (11) real(quads/3, 8)
  ! Halfway between neighbouring doubles.
  quads = (quads + nearest(doubles, -1d0))/2
  write (11) quads
  write (11) real(quads, 8)
end program
