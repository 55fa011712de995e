<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- A memory that neither the driver nor the library knows. The figures are its data sheet's. -->
<DeviceDescriptions>
  <Device FamilyCode="0x06">
    <Description>DS1993 battery-backed RAM</Description>
    <MemoryBank attributes="ReadWrite">
      <Description>RAM</Description>
      <StartAddress>0x0000</StartAddress>
      <Pages>16</Pages>
      <PageLength>32</PageLength>
      <Write>
        <WriteScratchPad>
          {M} 0F {A0} {A1}
          {D0} {D1} {D2} {D3} {D4} {D5} {D6} {D7} {D8} {D9} {D10}
          {D11} {D12} {D13} {D14} {D15} {D16} {D17} {D18} {D19} {D20} {D21}
          {D22} {D23} {D24} {D25} {D26} {D27} {D28} {D29} {D30} {D31}
        </WriteScratchPad>
        <!-- The chip has no CRC, so the data is compared. Its address and status come first. -->
        <ReadScratchPad>
          {M} AA FF FF FF
          {d0} {d1} {d2} {d3} {d4} {d5} {d6} {d7} {d8} {d9} {d10}
          {d11} {d12} {d13} {d14} {d15} {d16} {d17} {d18} {d19} {d20} {d21}
          {d22} {d23} {d24} {d25} {d26} {d27} {d28} {d29} {d30} {d31}
        </ReadScratchPad>
        <!-- The chip copies only if it is given the same address, and then sends zeros. -->
        <CopyScratchPad>{M} 55 {A0} {A1} 1F {L,1} {00}</CopyScratchPad>
      </Write>
      <Read>
        <ReadMemory>{M} F0 {A0} {A1} {R}</ReadMemory>
      </Read>
    </MemoryBank>
  </Device>
</DeviceDescriptions>
