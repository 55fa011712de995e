<?xml version="1.0" encoding="UTF-8"?>
<teds schema="1" standard="IEEE 1451.4" udid="I33-4-0I40U" user_text="a&lt;b &amp; &quot;c&quot;">
 <basic manufacturer_id="31" manufacturer="HBM" model="0" version_letter="" version_number="0" serial="7"/>
 <template manufacturer_id="0" id="33" title="Bridge sensor">
  <field tag="ElecSigType" value="Bridge Sensor"/>
  <field select="Physical measurand" value="N" raw="4"/>
  <field tag="MinPhysVal" unspecified="true" unit="N" raw="4294967295" access="CAL"/>
  <field tag="MaxPhysVal" value="500" unit="N" raw="1140457472" access="CAL"/>
  <field select="Electrical precision" value="mV/V" raw="0"/>
  <field tag="MinElecVal" unspecified="true" unit="V/V" raw="2047" access="CAL"/>
  <field tag="MaxElecVal" unspecified="true" unit="V/V" raw="2047" access="CAL"/>
  <field tag="MapMeth" value="Linear"/>
  <field tag="BridgeType" unspecified="true" raw="3" access="ID"/>
  <field tag="SensorImped" unspecified="true" unit="Ohm" raw="262143" access="ID"/>
  <field tag="RespTime" unspecified="true" unit="sec" raw="63" access="ID"/>
  <field tag="ExciteAmplNom" unspecified="true" unit="V" raw="511" access="ID"/>
  <field tag="ExciteAmplMin" unspecified="true" unit="V" raw="511" access="ID"/>
  <field tag="ExciteAmplMax" unspecified="true" unit="V" raw="511" access="ID"/>
  <field tag="CalDate" unspecified="true" raw="65535" access="CAL"/>
  <field tag="CalInitials" value="" raw="0" access="CAL"/>
  <field tag="CalPeriod" unspecified="true" unit="days" raw="4095" access="CAL"/>
  <field tag="MeasID" unspecified="true" raw="2047" access="USR"/>
 </template>
 <template manufacturer_id="0" id="40" title="Calibration table">
  <field tag="CalTable_Domain" value="Electrical" raw="0" access="CAL"/>
  <field array="CalTable">
   <row>
    <field tag="CalPoint_DomainValue" unspecified="true" unit="%" raw="65535" access="CAL"/>
    <field tag="CalPoint_RangeValue" value="0.1" unit="%" raw="1001000" access="CAL"/>
   </row>
  </field>
 </template>
 <storage form="pages" size="128" tail="662:0ff3c4201348341601"/>
 <warning>template 33: one maker's overview gives this precision steps of 1e-6 V/V; the standard's 0.001 is used</warning>
</teds>
