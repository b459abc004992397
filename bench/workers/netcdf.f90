! The NetCDF workloads with netCDF-Fortran. harness/measure.js describes the protocol.
program netcdf_worker
  use, intrinsic :: iso_fortran_env, only: int64, real32, real64
  use netcdf
  implicit none
  character(4096) :: op, elements, path, source, destination
  real(real32), allocatable :: field(:, :)
  integer(int64) :: ticks(2), ticks_a_second
  integer :: n, side, unit, ended

  call get_command_argument(2, op)
  call get_command_argument(7, elements)
  call get_command_argument(8, path)
  call get_command_argument(9, source)
  call get_command_argument(10, destination)
  read (elements, *) n
  side = nint(sqrt(real(n, real64)))
  allocate (field(side, side))
  open (newunit=unit, file=source, access='stream', status='old')
  read (unit) field
  close (unit)

  do
    read (*, *, iostat=ended) n
    if (ended /= 0) exit
    if (op == 'read') field = 0
    call system_clock(ticks(1), ticks_a_second)
    if (op == 'read') call read_field()
    if (op == 'write') call write_field()
    call system_clock(ticks(2))
    print '(I0)', nint((ticks(2) - ticks(1)) * (1d9 / ticks_a_second), int64)
    flush (6)
  end do

  if (op == 'read') then
    open (newunit=unit, file=destination, access='stream', status='replace')
    write (unit) field
    close (unit)
  end if

contains

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= nf90_noerr) error stop trim(nf90_strerror(status))
  end subroutine

  subroutine write_field()
    integer :: nc, x, y, variable, old_mode
    call check(nf90_create(trim(path), ior(nf90_clobber, nf90_64bit_offset), nc))
    ! By default it would write the variable twice, first with fill values.
    call check(nf90_set_fill(nc, nf90_nofill, old_mode))
    call check(nf90_def_dim(nc, 'y', side, y))
    call check(nf90_def_dim(nc, 'x', side, x))
    call check(nf90_def_var(nc, 'data', nf90_float, [x, y], variable))
    call check(nf90_enddef(nc))
    call check(nf90_put_var(nc, variable, field))
    call check(nf90_close(nc))
  end subroutine

  subroutine read_field()
    integer :: nc, variable
    call check(nf90_open(trim(path), nf90_nowrite, nc))
    call check(nf90_inq_varid(nc, 'data', variable))
    call check(nf90_get_var(nc, variable, field))
    call check(nf90_close(nc))
  end subroutine

end program
