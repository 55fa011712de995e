<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- The descriptions that are built into the library. The figures are the data sheets'. -->
<DeviceDescriptions>
  <Device FamilyCode="0x12">
    <Description>DS2406 dual switch</Description>
    <MemoryBank attributes="WriteOnce">
      <Description>EPROM</Description>
      <StartAddress>0</StartAddress>
      <Pages>4</Pages>
      <PageLength>32</PageLength>
      <Write>
        <WriteScratchPad>{M} {CRC16,start,0} 0F {A0} {A1} {D0} FF FF {CRC16,check,B001}</WriteScratchPad>
        <Program>{U}</Program>
        <ReadVerify>{d0}</ReadVerify>
      </Write>
      <Read><ReadMemory>{M} F0 {A0} {A1} {R}</ReadMemory></Read>
    </MemoryBank>
    <!-- Channel Access: two control bytes, the information byte, one byte of data, the CRC. -->
    <SwitchChannel attributes="LowSide">
      <Description>PIO-A</Description>
      <ReadLatch AndMask="1" Polarity="0">{M} {CRC16,start,0} F5 45 FF {d0} FF FF FF {CRC16,check,B001}</ReadLatch>
      <ReadLevel AndMask="4" Polarity="4">{M} {CRC16,start,0} F5 45 FF {d0} FF FF FF {CRC16,check,B001}</ReadLevel>
      <EnableLatch>{M} {CRC16,start,0} F5 05 FF FF 00 FF FF {CRC16,check,B001}</EnableLatch>
      <DisableLatch>{M} {CRC16,start,0} F5 05 FF FF FF FF FF {CRC16,check,B001}</DisableLatch>
    </SwitchChannel>
    <SwitchChannel attributes="LowSide">
      <Description>PIO-B</Description>
      <ReadLatch AndMask="2" Polarity="0">{M} {CRC16,start,0} F5 49 FF {d0} FF FF FF {CRC16,check,B001}</ReadLatch>
      <ReadLevel AndMask="8" Polarity="8">{M} {CRC16,start,0} F5 49 FF {d0} FF FF FF {CRC16,check,B001}</ReadLevel>
      <EnableLatch>{M} {CRC16,start,0} F5 09 FF FF 00 FF FF {CRC16,check,B001}</EnableLatch>
      <DisableLatch>{M} {CRC16,start,0} F5 09 FF FF FF FF FF {CRC16,check,B001}</DisableLatch>
    </SwitchChannel>
  </Device>
  <Device FamilyCode="0x28">
    <Description>DS18B20 thermometer</Description>
    <TemperatureChannel min="-55" max="125" step="0.0625">
      <!-- 12 bits, and the alarm limits FF and 00, in the scratchpad alone: the EEPROM stays. -->
      <Read>
        <Recall>{M} 4E FF 00 7F</Recall>
        <Conversion>{M} {P} 44 {L,750} {N} {FF}</Conversion>
        <!-- A chip that lost power would give 85 degrees, but not those limits. -->
        <Result>{M} BE {CRC8,start,0} {d0} {d1} {FF} {00} FF FF FF FF FF {CRC8,check,0}</Result>
      </Read>
    </TemperatureChannel>
  </Device>
</DeviceDescriptions>
