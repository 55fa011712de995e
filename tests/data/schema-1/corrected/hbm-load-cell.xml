<?xml version="1.0" encoding="UTF-8"?>
<teds schema="1" standard="IEEE 1451.4" udid="I33-4-2" user_text="">
 <basic manufacturer_id="31" manufacturer="HBM" model="77" version_letter="" version_number="0" serial="4242"/>
 <template manufacturer_id="0" id="33" title="Bridge sensor">
  <field tag="ElecSigType" value="Bridge Sensor"/>
  <field select="Physical measurand" value="N" raw="4"/>
  <field tag="MinPhysVal" value="0" unit="N" raw="0" access="CAL"/>
  <field tag="MaxPhysVal" value="20000" unit="N" raw="1184645120" access="CAL"/>
  <field select="Electrical precision" value="Full" raw="2"/>
  <field tag="MinElecVal" value="0" unit="V/V" raw="0" access="CAL"/>
  <field tag="MaxElecVal" value="0.0020000000949949" unit="V/V" raw="990057071" access="CAL"/>
  <field tag="MapMeth" value="Linear"/>
  <field tag="BridgeType" value="Full" raw="2" access="ID"/>
  <field tag="SensorImped" value="350" unit="Ohm" raw="3490" access="ID"/>
  <field tag="RespTime" value="1e-06" unit="sec" raw="0" access="ID"/>
  <field tag="ExciteAmplNom" value="5" unit="V" raw="49" access="ID"/>
  <field tag="ExciteAmplMin" value="1" unit="V" raw="9" access="ID"/>
  <field tag="ExciteAmplMax" value="10" unit="V" raw="99" access="ID"/>
  <field tag="CalDate" value="2099-12-31" raw="37254" access="CAL"/>
  <field tag="CalInitials" value="" raw="0" access="CAL"/>
  <field tag="CalPeriod" value="0" unit="days" raw="0" access="CAL"/>
  <field tag="MeasID" value="0" raw="0" access="USR"/>
 </template>
 <storage form="stream" tail="563:1d30cb663a684e97d7e9201008040281402010080402814020100804028140201008040281402010a881b51304028140a03789419dfbffffffffffffffffffffffffffffffff07"/>
 <fault code="unknown-template" message="an unknown template follows: get the TDL file from manufacturer 31 (HBM), and put it in a template folder"/>
</teds>
