! Explicit formats. The last line holds only what reads back exactly.
program descriptors
  use, intrinsic :: ieee_arithmetic
  implicit none
  real(8), parameter :: ratio = 22d0 / 7d0
  real(8) :: infinity, nan
  integer :: i

  infinity = ieee_value(infinity, ieee_positive_inf)
  nan = ieee_value(nan, ieee_quiet_nan)
  open (10, file='result', status='new')

  write (10, '(I6,I6.4,I2,1X,I0,I3.0,SP,I4)') 42, -42, 100, -huge(0_8), 0, 7
  write (10, '(B10.8,O6,Z10,1X,Z0)') 5_1, 511_2, -1, 255
  write (10, '(F8.3,F4.1,F4.1,F3.2,F4.2,1X,F0.2,F6.1)') ratio, 0.25d0, 0.75d0, 0.5d0, 12.5d0, 0.5d0, -0d0
  write (10, '(E12.4,D12.4,E12.4,E14.4E4)') ratio, -ratio, 1d-120, 1d10
  write (10, '(ES16.8,ES25.16E3,EN12.2,EN12.2)') 0.1, 0.1d0, 12345.678d0, 0.00999999d0
  write (10, '(4G12.4,G0,1X,G0.3)') 0.09d0, 1d0, 9999.4d0, 9999.5d0, 1.5, ratio
  write (10, '(1PE12.4,F12.4,-2P,E12.4,0P,F12.4)') (1d4, i=1, 4)
  write (10, '(RU,F6.1,RD,F6.1,RZ,F6.1,RN,F6.1,RC,F6.1,DC,F6.1)') (-0.25d0, i=1, 6)
  write (10, '(F10.1,F5.1,F2.1,ES10.2)') infinity, -infinity, infinity, nan
  write (10, '(2L3,1X,A,A6,A2,2F5.1)') .true., .false., 'one', 'two', 'three', (1.5, -2.0)
  write (10, '(T10,"it''s",TL8,I2,TR8,I2,T1,3Hold/I2,:,"unseen")') 1, 2, 3
  write (10, '("head",I2,2(" [",I2,"]"))') (i, i=1, 6)
  write (10, '(A)', advance='no') 'in '
  write (10, '(*(I0,:,", "))') (i, i=1, 4)
  write (10, '(I4,ES25.16E3,ES16.8,L2,1X,A5,Z4)') -12, ratio, 0.1, .true., 'abc', 255
end program
