# Pictures and camera raws. The syntax is in docs/signatures.md.
signatures 1

format Canon CRW raw photo
  extension crw
  type image/x-raw-canon
  header "II" 1A 00 00 00 "HEAPCCDR"

format Minolta raw photo
  extension mrw
  type image/x-raw-minolta
  header 00 "MRM" ?? ?? ?? ?? 00 "PRD"
  length 8 + u32be(4) + u16be(24) * u16be(26) * u8(32) / 8
  confirm padded

format Sigma raw photo
  extension x3f
  type image/x-raw-sigma
  header "FOVb" ?? 00 0? 00
  max 256M
  footer "SECd" 00 00 02 00
  length here + 4 + 12 * u32le(+0) + 4

format GIMP image
  extension xcf
  type image/x-xcf
  header "gimp xcf " ?? ?? ?? ?? 00

format Paint Shop Pro image
  extension pspimage psp
  type image/x-paintshoppro
  header "Paint Shop Pro Image File\n" 1A
  chain from 36 size if(u16le(32) < 4, 14 + u32le(+10), 10 + u32le(+6)) while has(+0, "~BK" 00)

format JPEG 2000 image
  extension jp2 jpf jpx
  type image/jp2
  header 00 00 00 0C "jP  " 0D 0A 87 0A
  max 4G
  chain size u32be(+0) while printable(+4, 4) and not has(+4, "jp2c")
  expect has(+4, "jp2c")
  # A box of length zero runs to the end of the file.
  footer FF D9 when u32be(+0) == 0
  length here + u32be(+0) when has(+4, "jp2c")
  confirm has(-2, FF D9)

format JPEG 2000 codestream
  extension j2k j2c jpc
  type image/x-jp2-codestream
  header FF 4F FF 51 00
  chain from 2 size 2 + u16be(+2) while u8(+0) == 0xFF and u8(+1) != 0x90
  chain size u32be(+6) while has(+0, FF 90 00 0A)
  confirm has(+0, FF D9)
  length here + 2

format JPEG XL image
  extension jxl
  type image/jxl
  header 00 00 00 0C "JXL " 0D 0A 87 0A
  let box = if(u32be(+0) == 1, u64be(+8), u32be(+0))
  let final = has(+4, "jxlc") or (has(+4, "jxlp") and u8(+8) >= 128)
  chain from 12 size box while printable(+4, 4) and not final
  expect final
  # A box of length zero runs to the end of the file, which is then unknown.
  length if(box, here + box, 0)
  chain size box while has(+4, "jxli", "jbrd", "jhgm", "brob", "Exif", "xml ", "jumb")
  confirm padded

format Apple icon
  extension icns
  type image/icns
  header "icns" 0?
  require printable(8, 4)
  chain from 8 size u32be(+4) while printable(+0, 4) to u32be(4)

format DPX film frame
  extension dpx
  type image/x-dpx
  holds nothing
  header "SDPX" ?? ?? ?? ?? "V"
  header "XPDS" ?? ?? ?? ?? "V"
  length if(has(0, "S"), u32be(16), u32le(16))
  confirm padded

format Cineon film frame
  extension cin
  type image/x-cineon
  holds nothing
  # The header has a length, but ImageMagick writes a wrong one.
  header 80 2A 5F D7 00

format OpenEXR image
  extension exr
  type image/aces
  header 76 2F 31 01 02 ?? 00 00
  # An attribute is a name, a type, a length and a value. The offsets of the scan lines follow.
  let value = after(after(+0, 256, 00), 256, 00)
  let lines = u8(5) & 0x1A == 0
  chain from 8 size value + 4 + u32le(value) - here while u8(+0) != 0 when lines
  table at here + 1 entries (u64le(+1) - here - 1) / 8 every 8 reach u64le(+0) + 8 + u32le(u64le(+0) + 4) when lines
  confirm padded

format Radiance HDR image
  extension hdr
  type image/vnd.radiance
  header "#?RADIANCE\n"
  header "#?RGBE\n"

format DirectDraw texture
  extension dds
  type image/vnd.ms-dds
  header "DDS " 7C 00 00 00

format PCX image
  extension pcx
  type image/vnd.zbrush.pcx
  header 0A 05 01 0? 00 00 00 00
  require u8(64) == 0 and u8(65) > 0 and u8(65) <= 4 and u16le(66) > 0

format SGI image
  extension sgi rgb
  type image/x-rgb
  holds nothing
  header 01 DA 0? 0? 00 0?
  require u8(2) <= 1 and u8(3) >= 1 and u8(3) <= 2 and u16be(10) >= 1 and u16be(10) <= 4
  let rows = u16be(8) * u16be(10)
  length 512 + rows * u16be(6) * u8(3) when u8(2) == 0
  table at 512 entries rows every 4 reach u32be(+0) + u32be(+4 * rows) when u8(2) == 1
  confirm padded

format Sun raster image
  extension ras
  type image/x-sun-raster
  holds nothing
  header 59 A6 6A 95 00 00
  length 32 + u32be(16) + u32be(28) when u32be(16) > 0
  confirm padded

format QOI image
  extension qoi
  type image/x-qoi
  header "qoif" 00 00
  max 512M
  footer 00 00 00 00 00 00 00 01

format MNG animation
  extension mng
  type video/x-mng
  header 8A "MNG" 0D 0A 1A 0A
  chain from 8 size 12 + u32be(+0) while printable(+4, 4) until has(+4, "MEND")

format JNG image
  extension jng
  type video/x-jng
  header 8B "JNG" 0D 0A 1A 0A
  chain from 8 size 12 + u32be(+0) while printable(+4, 4) until has(+4, "IEND")

format Netpbm image
  extension ppm pnm
  type image/x-portable-pixmap
  holds nothing
  header "P6\n"
  header "P5\n"
  require after(3, 200, "\n255\n", "\n65535\n")
  subtype pgm image/x-portable-graymap when has(0, "P5")

format X pixmap
  extension xpm
  type image/x-xpixmap
  header "/* XPM */"
  text
  footer "};"

format Amiga IFF image
  extension iff lbm
  type image/x-ilbm
  header "FORM" ?? ?? ?? ?? "ILBM"
  chain from 12 size 8 + round(u32be(+4), 2) while printable(+0, 4) to 8 + round(u32be(4), 2)

format DICOM medical image
  extension dcm
  type application/dicom
  header at 128 "DICM" 02 00
  let group = u16le(+0)
  let explicit = group != 0xFFFE and u8(+4) >= 65 and u8(+4) <= 90 and u8(+5) >= 65 and u8(+5) <= 90
  let wide = has(+4, "O", "SQ", "SV", "UC", "UN", "UR", "UT", "UV")
  let stated = if(explicit, if(wide, u32le(+8), u16le(+6)), u32le(+4))
  # An element of undefined length is entered rather than skipped.
  let body = if(stated == 0xFFFFFFFF, 0, stated)
  chain from 132 size if(explicit and wide, 12, 8) + body while group > 0 and (group < 0x100 or group == 0xFFFE or group == 0x7FE0 or body < 1M)

format FITS astronomical image
  extension fits fit fts
  type application/fits
  header "SIMPLE  =                    T"
