; Installs for one user, so it needs no administrator. packaging/build defines VERSION, FILES,
; REMOVALS and OUT.

Target amd64-unicode
SetCompressor /SOLID lzma
ManifestDPIAware true
RequestExecutionLevel user

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh

!define CLASSES "Software\Classes"
!define LEVELS "Boxwright.Levels"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\boxwright.exe"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Boxwright"

Name "Boxwright"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Boxwright"
InstallDirRegKey HKCU "${ENTRY}" "InstallLocation"
BrandingText "Boxwright ${VERSION}"

!define MUI_ICON "..\assets\app-icon.ico"
!define MUI_UNICON "..\assets\app-icon.ico"
!define MUI_COMPONENTSPAGE_NODESC
!define MUI_FINISHPAGE_RUN "$INSTDIR\boxwright.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Boxwright will be removed. Your levels, settings and progress stay."
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Boxwright"
VIAddVersionKey FileDescription "Boxwright setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Boxwright authors, under the MIT licence"

!macro EachType action
  !insertmacro ${action} ".sok"
  !insertmacro ${action} ".xsb"
  !insertmacro ${action} ".slc"
!macroend

; Lists Boxwright under "Open with".
!macro Offer type
  WriteRegStr HKCU "${CLASSES}\${type}\OpenWithProgids" "${LEVELS}" ""
!macroend

; Makes it the default, and notes whose the type was.
!macro Claim type
  ReadRegStr $0 HKCU "${CLASSES}\${type}" ""
  ${If} $0 != "${LEVELS}"
    WriteRegStr HKCU "${ENTRY}" "Before${type}" $0
    WriteRegStr HKCU "${CLASSES}\${type}" "" "${LEVELS}"
  ${EndIf}
!macroend

; Gives the type back, unless another program has taken it since.
!macro Release type
  ReadRegStr $0 HKCU "${CLASSES}\${type}" ""
  ReadRegStr $1 HKCU "${ENTRY}" "Before${type}"
  ${If} $0 == "${LEVELS}"
    ${If} $1 == ""
      DeleteRegValue HKCU "${CLASSES}\${type}" ""
    ${Else}
      WriteRegStr HKCU "${CLASSES}\${type}" "" $1
    ${EndIf}
  ${EndIf}
  DeleteRegValue HKCU "${CLASSES}\${type}\OpenWithProgids" "${LEVELS}"
  DeleteRegKey /ifempty HKCU "${CLASSES}\${type}\OpenWithProgids"
  DeleteRegKey /ifempty HKCU "${CLASSES}\${type}"
!macroend

; A program that is running can be neither replaced nor removed.
!macro WaitUntilClosed
  ${DoWhile} ${FileExists} "$INSTDIR\boxwright.exe"
    ClearErrors
    Delete "$INSTDIR\boxwright.exe"
    ${If} ${Errors}
      MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close Boxwright, then try again." /SD IDCANCEL IDRETRY +2
      Abort "Boxwright is running."
    ${EndIf}
  ${Loop}
!macroend

Section "Boxwright"
  SectionIn RO
  !insertmacro WaitUntilClosed
  SetOutPath "$INSTDIR"
  File /r "${FILES}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; A shortcut starts in this folder, which is where the first file dialog opens.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\Boxwright.lnk" "$INSTDIR\boxwright.exe"
  WriteRegStr HKCU "${APP_PATH}" "" "$INSTDIR\boxwright.exe"

  WriteRegStr HKCU "${CLASSES}\${LEVELS}" "" "Sokoban levels"
  WriteRegStr HKCU "${CLASSES}\${LEVELS}\DefaultIcon" "" "$INSTDIR\boxwright.exe,0"
  WriteRegStr HKCU "${CLASSES}\${LEVELS}\shell\open\command" "" '"$INSTDIR\boxwright.exe" "%1"'
  !insertmacro EachType Offer

  WriteRegStr HKCU "${ENTRY}" "DisplayName" "Boxwright"
  WriteRegStr HKCU "${ENTRY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" "DisplayIcon" "$INSTDIR\boxwright.exe,0"
  WriteRegStr HKCU "${ENTRY}" "Publisher" "The Boxwright authors"
  WriteRegStr HKCU "${ENTRY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" "NoModify" 1
  WriteRegDWORD HKCU "${ENTRY}" "NoRepair" 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${ENTRY}" "EstimatedSize" $0
SectionEnd

Section "Open .sok, .xsb and .slc files"
  !insertmacro EachType Claim
SectionEnd

Section /o "A shortcut on the desktop"
  CreateShortcut "$DESKTOP\Boxwright.lnk" "$INSTDIR\boxwright.exe"
SectionEnd

Section "-Refresh"
  ${RefreshShellIcons}
SectionEnd

Section "Uninstall"
  !insertmacro WaitUntilClosed
  !insertmacro EachType Release
  DeleteRegKey HKCU "${CLASSES}\${LEVELS}"
  DeleteRegKey HKCU "${APP_PATH}"
  DeleteRegKey HKCU "${ENTRY}"
  Delete "$SMPROGRAMS\Boxwright.lnk"
  Delete "$DESKTOP\Boxwright.lnk"
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  ${RefreshShellIcons}
SectionEnd
