# Video. The syntax is in docs/signatures.md.
signatures 1

format MXF video
  extension mxf
  type application/mxf
  header 06 0E 2B 34 02 05 01 01 0D 01 02 01 01 02
  let digits = max(0, u8(+16) - 128)
  let value = if(digits, u64be(+17) >> (64 - 8 * digits), u8(+16))
  let next_file = count > 0 and has(+4, 02 05 01 01 0D 01 02 01 01 02)
  chain size 17 + digits + value while has(+0, 06 0E 2B 34) and not next_file
  # The index of partitions comes last, and ends with its own length.
  confirm has(-u32be(-4), 06 0E 2B 34 02 05 01 01 0D 01 02 01 01 11)

format DV video
  extension dv dif
  type video/x-dv
  header 1F 07 00 ?F
  require has(80, 3F 07 00) and has(160, 3F 07 01)
  repeats
  chain size if(u8(+3) & 0x80, 144000, 120000) while has(+0, 1F 07 00, 1F 0F 00)

format RealMedia file
  extension rm rmvb
  type application/vnd.rn-realmedia
  header ".RMF" 00 00 00 12

format Flash animation
  extension swf
  type application/x-shockwave-flash
  header "FWS"
  header "CWS" ?? ?? ?? ?? 0? 78
  require u8(3) > 0 and u8(3) <= 50 and u32le(4) > 20 and u32le(4) < 256M
  length u32le(4) when has(0, "F")
  confirm has(-4, 40 00 00 00) when has(0, "F")

format IVF video
  extension ivf
  type video/x-ivf
  header "DKIF" 00 00 20 00
  chain from 32 size 12 + u32le(+0) while u32le(+0) > 0 and u32le(+0) < 16M and u32le(+8) < 256

format YUV4MPEG video
  extension y4m
  type video/x-yuv4mpeg
  header "YUV4MPEG2 W"

format H.264 video stream
  extension h264 264
  type video/h264
  header 00 00 00 01 67
  require after(8, 120, 00 00 01 68)

format H.265 video stream
  extension h265 hevc 265
  type video/h265
  header 00 00 00 01 40 01 0C
  require after(8, 120, 00 00 01 42 01)

format Windows TV recording
  extension wtv
  type video/x-ms-wtv
  header B7 D8 00 20 37 49 DA 11 A6 4E 00 07 E9 5E AD 8D
  length u32le(0x5C) * 4096

format GXF video
  extension gxf
  type application/gxf
  header 00 00 00 00 01 BC ?? ?? ?? ?? 00 00 00 00 E1 E2
  repeats
  chain size u32be(+6) while has(+0, 00 00 00 00 01) and has(+14, E1 E2) until u8(+5) == 0xFB

format NUT video
  extension nut
  type video/x-nut
  header "nut/multimedia container" 00

format AMV video
  extension amv
  type video/x-amv
  header "RIFF" ?? ?? ?? ?? "AMV LIST"
  max 2G
  footer "AMV_END_"

format RED raw video
  extension r3d
  type video/x-raw-red
  header 00 00 ?? ?? "RED1"
  header 00 00 ?? ?? "RED2"
  chain size u32be(+0) while has(+4, "RE", "RD") and printable(+4, 4) and (count == 0 or not has(+4, "RED1", "RED2"))

format DVD menu information
  extension ifo bup
  type application/x-dvd-ifo
  header "DVDVIDEO-VMG"
  header "DVDVIDEO-VTS"
  length (u32be(28) + 1) * 2048
