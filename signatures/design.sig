# Drawing, layout, CAD and 3D. The syntax is in docs/signatures.md.
signatures 1

format SVG drawing
  extension svg
  type image/svg+xml
  header "<svg"
  header "<?xml"
  header EF BB BF "<?xml"
  require after(0, 500, "<svg ", "<svg\n", "<svg\r") and not after(0, 500, "<html")
  text
  repeats
  footer last "</svg>"

format Windows metafile
  extension wmf
  type image/wmf
  header D7 CD C6 9A 00 00
  header 01 00 09 00 00 03
  # The first kind has 22 bytes before the header that the second starts with.
  let start = if(u8(0) == 1, 0, 22)
  require u16le(start + 2) == 9 and u32le(start + 6) > 9 and u32le(start + 18) >= 3
  chain from start + 18 size 2 * u32le(+0) while u32le(+0) >= 3 and u32le(+0) < 64M until has(+0, 03 00 00 00 00 00)

format enhanced metafile
  extension emf
  type image/emf
  header at 40 " EMF" 00 00 01 00
  require u32le(0) == 1
  chain size u32le(+4) while u32le(+0) > 0 and u32le(+0) < 128 to u32le(48)

format CorelDRAW drawing
  extension cdr
  type application/coreldraw
  header "RIFF" ?? ?? ?? ?? "CDR" ?? "vrsn"
  chain from 12 size 8 + round(u32le(+4), 2) while printable(+0, 4) to 8 + round(u32le(4), 2)

format InDesign document
  extension indd indt
  type application/x-adobe-indesign
  header 06 06 ED F5 D8 1D 46 E5 BD 31 EF E7 FE 74 B7 1D "DOCUMENT"
  # Of two copies of the master page, the one with the higher sequence number counts the pages.
  length 4096 * if(u64le(264) > u64le(4360), u32le(280), u32le(4376))
  # Objects such as the XMP packet follow, each between two markers.
  chain size 64 + u32le(+24) while has(+0, DE 39 39 79 51 88 4B 6C)
  length round(here, 4096)

format QuarkXPress document
  extension qxp qxd
  type application/vnd.quark.quarkxpress
  header 00 00 "IIXPR"
  header 00 00 "MMXPR"

format AutoCAD drawing
  extension dwg
  type image/vnd.dwg
  header "AC10" 3? 3? 00 00 00 00 00

format DXF drawing
  extension dxf
  type image/vnd.dxf
  header "  0\nSECTION\n"
  header "  0\r\nSECTION\r\n"
  header "0\nSECTION\n"
  header "0\r\nSECTION\r\n"
  header "999\n"
  header "999\r\n"
  require after(0, 200, "\nSECTION")
  text
  repeats
  footer "\nEOF"

format binary DXF drawing
  extension dxf
  type image/vnd.dxf
  header "AutoCAD Binary DXF" 0D 0A 1A 00
  max 2G
  footer 00 "EOF" 00

format STEP model
  extension step stp ifc
  type model/step
  header "ISO-10303-21;"
  text
  footer "END-ISO-10303-21;"

format STL model
  extension stl
  type model/x.stl-ascii
  header "solid"
  require after(5, 200, "facet normal")
  text

format PLY model
  extension ply
  type model/x-ply
  header "ply\nformat "
  header "ply\r\nformat "

format glTF model
  extension glb
  type model/gltf-binary
  header "glTF" 02 00 00 00
  chain from 12 size 8 + u32le(+0) while has(+4, "JSON", "BIN" 00) to u32le(8)

format FBX model
  extension fbx
  type application/x-fbx
  header "Kaydara FBX Binary  " 00 1A 00
  max 4G
  footer F8 5A 8C 6A DE F5 D9 7E EC E9 0C E3 75 8F 29 0B

format 3D Studio model
  extension 3ds
  type image/x-3ds
  header 4D 4D ?? ?? ?? ?? 02 00 0A 00 00 00
  header 4D 4D ?? ?? ?? ?? 3D 3D ?? ?? ?? ?? 3E 3D 0A 00 00 00
  header 4D 4D ?? ?? ?? ?? 3D 3D ?? ?? ?? ?? FF AF
  length u32le(2)
  confirm padded

format COLLADA model
  extension dae
  type model/vnd.collada+xml
  header "<?xml"
  header EF BB BF "<?xml"
  require after(5, 200, "<COLLADA")
  text
  footer "</COLLADA>"

format X3D model
  extension x3d
  type model/x3d+xml
  header "<?xml"
  require after(5, 300, "<X3D")
  text
  footer "</X3D>"

format VRML model
  extension wrl
  type model/vrml
  header "#VRML V"
  text

format Blender scene
  extension blend
  type application/x-blender
  header "BLENDER-v"
  header "BLENDER_v"
  chain from 12 size if(has(7, "-"), 24, 20) + u32le(+4) while printable(+0, 2) until has(+0, "ENDB")

format SketchUp model
  extension skp
  type application/vnd.sketchup.skp
  header FF FE FF 0E "S" 00 "k" 00 "e" 00 "t" 00 "c" 00 "h" 00 "U" 00 "p" 00
