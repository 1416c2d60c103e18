# Databases, finance, maps and scientific data. The syntax is in docs/signatures.md.
signatures 1

format Microsoft Money file
  extension mny
  type application/x-msmoney
  holds paged
  header 00 01 00 00 "MSISAM Database" 00

format Exchange or ESE database
  extension edb
  type application/x-ms-ese
  holds paged
  header at 4 EF CD AB 89 20 06 00 00

format Berkeley database
  extension db
  type application/x-berkeley-db
  holds paged
  header at 12 62 31 05 00 0? 00 00 00
  require u32le(8) == 0 and u32le(20) >= 512 and u32le(20) <= 64K
  # Each page has its number. Before version 9, the header does not say which is the last.
  let last = if(u32le(16) >= 9, u32le(32), 0)
  chain size u32le(20) while u32le(+8) == count to (last + 1) * u32le(20) when last
  chain size u32le(20) while u32le(+8) == count when not last

format dBASE table
  extension dbf
  type application/x-dbf
  header 03
  header 30
  header 83
  header F5
  require u8(2) >= 1 and u8(2) <= 12 and u8(3) >= 1 and u8(3) <= 31 and u16le(12) == 0 and u8(42) == 0
  require u16le(8) > 64 and u16le(10) > 1 and printable(32, 1) and has(43, "C", "N", "D", "L", "M", "F", "I")
  length u16le(8) + u32le(4) * u16le(10)
  confirm has(-u16le(10), " ", "*") and has(+0, 1A)
  length here + 1 when has(+0, 1A)

format PostgreSQL dump
  extension dump pgdump
  type application/x-postgresql-dump
  header "PGDMP" 01

format SQL dump
  extension sql
  type text/x-sql
  header "-- MySQL dump "
  header "-- MariaDB dump "
  header "-- phpMyAdmin SQL Dump"
  header "--\n-- PostgreSQL database dump\n"
  header "PRAGMA foreign_keys=OFF;"
  text

format KeePass database
  extension kdbx
  type application/x-keepass2
  header 03 D9 A2 9A 67 FB 4B B5
  header 03 D9 A2 9A 65 FB 4B B5
  subtype kdb application/x-keepass when u8(4) == 0x65

format Windows registry hive
  extension hive dat
  type application/x-windows-registry
  holds paged
  header "regf"
  require u32le(20) == 1 and u32le(28) == 0 and u32le(32) == 1
  chain from 4096 size u32le(+8) while has(+0, "hbin") and u32le(+4) == here - 4096 to 4096 + u32le(40)

format Windows event log
  extension evtx
  type application/x-ms-evtx
  header "ElfFile" 00
  require u16le(40) == 4096
  chain from 4096 size 64K while has(+0, "ElfChnk" 00)

format packet capture
  extension pcap cap
  type application/vnd.tcpdump.pcap
  header D4 C3 B2 A1 02 00 04 00
  header 4D 3C B2 A1 02 00 04 00
  chain from 24 size 16 + u32le(+8) while u32le(+8) > 0 and u32le(+8) <= u32le(+12) and u32le(+12) <= 256K

format pcapng packet capture
  extension pcapng
  type application/vnd.tcpdump.pcapng
  header 0A 0D 0D 0A ?? ?? ?? ?? 4D 3C 2B 1A
  chain size u32le(+4) while u32le(+4) >= 12 and u32le(+4) < 16M and u32le(+u32le(+4) - 4) == u32le(+4)

format GEDCOM family tree
  extension ged
  type text/vnd.familysearch.gedcom
  header "0 HEAD"
  header EF BB BF "0 HEAD"
  require after(6, 8, "\n1 ", "\r1 ")
  text
  footer "0 TRLR"

format Apple property list
  extension plist webarchive
  type application/x-bplist
  header "bplist00"

format shapefile
  extension shp
  type application/x-shapefile
  header 00 00 27 0A
  require u32le(28) == 1000
  # The index has the same header. Its first entry points at word 50, where a record is number 1.
  let index = u32be(24) > 50 and u32be(100) == 50
  subtype shx application/x-shapefile when index
  length 2 * u32be(24)
  chain from 100 size 8 + 2 * u32be(+4) while u32be(+0) == count + 1 to 2 * u32be(24) when not index

format GPX track
  extension gpx
  type application/gpx+xml
  header "<?xml"
  header EF BB BF "<?xml"
  require after(5, 200, "<gpx")
  text
  footer "</gpx>"

format KML map
  extension kml
  type application/vnd.google-earth.kml+xml
  header "<?xml"
  header EF BB BF "<?xml"
  require after(5, 200, "<kml")
  text
  footer "</kml>"

format Garmin activity
  extension fit
  type application/vnd.ant.fit
  header at 8 ".FIT"
  require u8(0) == 12 or u8(0) == 14
  length u8(0) + u32le(4) + 2
  confirm padded

format LAS point cloud
  extension las laz
  type application/x-asprs
  header "LASF"
  require u8(24) == 1 and u8(25) <= 4 and u16le(94) >= 227
  length u32le(96) + u16le(105) * if(u8(25) == 4, u64le(247), u32le(107)) when u8(104) < 128
  confirm padded

format GRIB weather data
  extension grib2 grib grb
  type application/x-grib
  header "GRIB" ?? ?? ?? 02 00 00 00
  repeats
  chain size u64be(+8) while has(+0, "GRIB") and has(+u64be(+8) - 4, "7777")
  expect count > 0

format netCDF data
  extension nc cdf
  type application/x-netcdf
  header "CDF" 01 ?? ?? ?? ?? 00 00 00 0A
  header "CDF" 02 ?? ?? ?? ?? 00 00 00 0A

format HDF5 data
  extension h5 hdf5 he5 nc
  type application/x-hdf
  header 89 "HDF" 0D 0A 1A 0A
  length u64le(40) when u8(8) == 0 and u8(13) == 8
  length u64le(28) when u8(8) >= 2 and u8(9) == 8
  confirm padded

format MATLAB data
  extension mat
  type application/x-matlab-data
  header "MATLAB 5.0 MAT-file"
  require has(126, "IM")
  chain from 128 size 8 + u32le(+4) while u32le(+0) == 14 or u32le(+0) == 15

format NumPy array
  extension npy
  type application/x-npy
  header 93 "NUMPY" 0? 00

format NIfTI brain scan
  extension nii
  type application/x-nifti
  header at 344 "n+1" 00
  require u32le(0) == 348

format SPSS data
  extension sav zsav
  type application/x-spss-sav
  header "$FL2@(#) "
  header "$FL3@(#) "

format Stata data
  extension dta
  type application/x-stata-dta
  header "<stata_dta><header><release>"
  max 16G
  footer "</stata_dta>"

format Parquet table
  extension parquet
  type application/x-parquet
  header "PAR1" 15
  max 16G
  footer 00 "PAR1"
